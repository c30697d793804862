/** A small, clean file for each reader of text. */
export const SAMPLES = {
  scene: `{"format": "crowdsketch-scene", "version": 1, "avoidance": "orca",
  "crowds": [{"name": "Café", "count": 3, "main": [[0, 0], [12.5, 3]]}]}`,
  points: 'Trajet été\nx,y,t\n0,0,0\n1.5,2.25,0.5\n7,8,2\n',
  recording: '# framerate: 10 fps, Jülich\n# id frame x/cm y/cm\n1 1 60 100\n1 0 50 100\n2 5 -100 200\n',
  svg: `<?xml version="1.0"?>
<svg xmlns="http://www.w3.org/2000/svg" width="100mm" height="50mm" viewBox="0 0 100 50">
<g id="Façade" transform="rotate(30 1 2)"><path id="a" d="M0 0L10.5 5c1 2 3 4 5 6A4 3 0 0 1 9 9z"/></g>
<rect x="1" y="2" width="3" height="4" rx="1"/><use href="#a" x="5"/><polygon points="0,0 4,0 4,4"/>
</svg>`,
  gltf: `{"asset": {"version": "2.0"}, "scenes": [{"nodes": [0]}], "nodes": [{"name": "Entrée", "mesh": 0}],
  "accessors": [{"bufferView": 0, "count": 3, "type": "VEC3", "componentType": 5126}],
  "meshes": [{"primitives": [{"attributes": {"POSITION": 0}}]}], "bufferViews": [{"buffer": 0, "byteLength": 36}],
  "buffers": [{"byteLength": 36, "uri": "data:application/octet-stream;base64,AAAAAAAAAAAAAAAAAAAAAAAAAAAAAIA/AACAPwAAAAAAAAAA"}]}`,
  obj: '# Entrée\nv 0 0 0\nv 0 0 1.5\nv 1 0 1\nv 1 0 0\nusemtl stone\nf 1/1/1 2/2/2 3 -1\n',
};
