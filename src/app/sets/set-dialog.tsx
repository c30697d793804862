import { useMemo, useState } from 'react';
import { boundsOf, encodeMesh, type Mesh, placedMesh, placeVertices } from '../../ground/mesh.ts';
import { grouped } from '../../scene/limits.ts';
import type { Scene } from '../../scene/schema/scene.ts';
import { setFields } from '../../scene/schema/set.ts';
import type { Point } from '../../scene/schema/shapes.ts';
import { useScene } from '../state/document.ts';
import { rounded } from '../strokes/line-geometry.ts';
import { CheckField, SelectField } from '../ui/fields.tsx';
import { Note } from '../ui/section.tsx';
import { ImportFrame, metresText } from './import-frame.tsx';
import { ImportPreview } from './import-preview.tsx';
import { cutUnderRoof } from './roof.ts';
import { UP_OPTIONS, unitOptions } from './set-options.ts';
import { topView } from './top-view.ts';

export function SetDialog({ name, mesh }: { name: string; mesh: Mesh }) {
  const earlier = useScene().set;
  const [unit, setUnit] = useState(earlier?.unit ?? 1);
  const [up, setUp] = useState(earlier?.up ?? 'Y');
  const [centred, setCentred] = useState(false);
  const placed = useMemo(() => {
    const positions = placeVertices(mesh.positions, { unit, up, position: [0, 0, 0], yaw: 0 });
    return { ...mesh, positions, ...boundsOf(positions) };
  }, [mesh, unit, up]);
  const { min, max } = placed;
  const underRoof = useMemo(() => cutUnderRoof(placed), [placed]);
  const [opened, setOpened] = useState(true);
  const cut = opened ? underRoof : undefined;
  const image = useMemo(() => topView(placed, 900, cut), [placed, cut]);

  function change(scene: Scene): void {
    const position = centred ? [-(min[0] + max[0]) / 2, -min[1], -(min[2] + max[2]) / 2] : earlier?.position;
    const set = setFields.set
      .unwrap()
      .parse({ ...earlier, name, data: encodeMesh(mesh), unit, up, position, hidden: undefined });
    if (underRoof !== undefined) set.cut = cut === undefined ? undefined : rounded(cut + set.position[1]);
    placedMesh(set);
    scene.set = set;
  }

  const [width, height, depth] = max.map((most, axis) => most - min[axis]);
  const bounds = { low: [min[0], min[2]] as Point, high: [max[0], max[2]] as Point };
  const summary = `${grouped(mesh.indices.length / 3)} triangles, ${metresText(width, depth)} and ${metresText(height)} high`;
  return (
    <ImportFrame
      title={`Import ${name} as the set`}
      preview={<ImportPreview bounds={bounds} image={image} />}
      summary={summary}
      adjustable
      change={change}
    >
      <SelectField label="Unit" value={unit} options={unitOptions(unit)} onChange={setUnit} />
      <SelectField label="Up axis" value={up} options={UP_OPTIONS} onChange={setUp} />
      <CheckField label="Bring it to the origin" value={centred} onChange={setCentred} />
      {underRoof !== undefined && (
        <CheckField
          label="Cut away the roof"
          title="So that the views show the floor. It does not change the bake."
          value={opened}
          onChange={setOpened}
        />
      )}
      <Note>The preview looks down on it. Left where it is, exports line up with the file.</Note>
      {earlier && <Note warning>It takes the place of {earlier.name}.</Note>}
    </ImportFrame>
  );
}
