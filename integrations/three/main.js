import * as THREE from 'three';
import { OrbitControls } from 'three/addons/controls/OrbitControls.js';
import { loadCrowd } from '../../dist/three/index.js';
import { createCrowdPlayer } from './crowd-player.js';

const renderer = new THREE.WebGLRenderer({ antialias: true, alpha: true });
renderer.setSize(innerWidth, innerHeight);
document.body.append(renderer.domElement);
const scene = new THREE.Scene().add(new THREE.HemisphereLight(0xffffff, 0x333344, 3));
const camera = new THREE.PerspectiveCamera(40, innerWidth / innerHeight, 0.1, 5000);
const controls = new OrbitControls(camera, renderer.domElement);

const box = new THREE.BoxGeometry(0.45, 1, 0.25).translate(0, 0.5, 0);

function makeBody({ color, height }) {
  const body = new THREE.Mesh(box, new THREE.MeshStandardMaterial({ color }));
  body.scale.y = height;
  return body;
}

function fromKeyframes(keyframes) {
  const { group, setTime } = createCrowdPlayer(keyframes, makeBody);
  const places = keyframes.agents.map(({ position }) => new THREE.Vector3().fromArray(position));
  return { object: group, places, update: setTime, dispose: () => group.removeFromParent() };
}

async function fromPackage(bytes) {
  const crowd = await loadCrowd(bytes);
  const places = crowd.ids.flatMap((id) => crowd.placeOf(id, crowd.duration / 2) ?? []);
  return { ...crowd, places, update: (seconds) => crowd.update(seconds % crowd.duration, camera) };
}

let shown;

function play(crowd) {
  shown?.dispose();
  shown = crowd;
  scene.add(crowd.object);
  const { center, radius } = new THREE.Box3().setFromPoints(crowd.places).getBoundingSphere(new THREE.Sphere());
  camera.position.set(0, radius + 2, 2 * radius + 4).add(controls.target.copy(center));
  const start = performance.now();
  renderer.setAnimationLoop(() => {
    controls.update();
    crowd.update((performance.now() - start) / 1000);
    renderer.render(scene, camera);
  });
}

document.querySelector('input').onchange = async ({ target }) => {
  const [[file], output] = [target.files, document.querySelector('output')];
  try {
    play(
      /\.json$/i.test(file.name)
        ? fromKeyframes(JSON.parse(await file.text()))
        : await fromPackage(await file.arrayBuffer()),
    );
    output.value = '';
  } catch (error) {
    output.value = error.message;
  }
};
