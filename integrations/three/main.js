import * as THREE from 'three';
import { OrbitControls } from 'three/addons/controls/OrbitControls.js';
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

function play(keyframes) {
  const player = createCrowdPlayer(keyframes, makeBody);
  scene.getObjectByName('crowd')?.removeFromParent();
  scene.add(Object.assign(player.group, { name: 'crowd' }));
  const bounds = new THREE.Box3();
  for (const { position } of keyframes.agents) bounds.union(new THREE.Box3().setFromArray(position));
  const { center, radius } = bounds.getBoundingSphere(new THREE.Sphere());
  camera.position.set(0, radius + 2, 2 * radius + 4).add(controls.target.copy(center));
  const start = performance.now();
  renderer.setAnimationLoop(() => {
    player.setTime((performance.now() - start) / 1000);
    controls.update();
    renderer.render(scene, camera);
  });
}

document.querySelector('input').onchange = async ({ target }) => {
  const output = document.querySelector('output');
  try {
    play(JSON.parse(await target.files[0].text()));
    output.value = '';
  } catch (error) {
    output.value = error.message;
  }
};
