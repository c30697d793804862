import { useEffect, useMemo, useState } from 'react';
import { boundsOf, placedMesh, placeVertices } from '../../ground/mesh.ts';
import { grouped } from '../../scene/limits.ts';
import type { Scene } from '../../scene/schema/scene.ts';
import { setFields } from '../../scene/schema/set.ts';
import type { Point } from '../../scene/schema/shapes.ts';
import { useScene } from '../state/document.ts';
import { rounded } from '../strokes/line-geometry.ts';
import { CheckField, SelectField } from '../ui/fields.tsx';
import { Note } from '../ui/section.tsx';
import { lastName } from './files.ts';
import { ImportFrame, metresText } from './import-frame.tsx';
import { ImportPreview } from './import-preview.tsx';
import { cutUnderRoof } from './roof.ts';
import type { ReadSet } from './set.worker.ts';
import { decodePictures, type ShownLook } from './set-look.ts';
import { UP_OPTIONS, unitOptions } from './set-options.ts';
import { topView } from './top-view.ts';

/** Characters of data from which a set is better kept beside the scene. */
const TOO_LARGE_TO_KEEP = 50e6;

export function SetDialog({ name, mesh, data, file, missing }: ReadSet & { name: string }) {
  const earlier = useScene().set;
  const [unit, setUnit] = useState(earlier?.unit ?? 1);
  const [up, setUp] = useState(earlier?.up ?? 'Y');
  const isAskedFor = earlier?.file !== undefined && lastName(earlier.file) === lastName(file);
  const [isApart, setApart] = useState(isAskedFor || data.length > TOO_LARGE_TO_KEEP);
  const [look, setLook] = useState<ShownLook>();
  useEffect(() => void (mesh.look && decodePictures(mesh.look).then(setLook)), [mesh]);
  const [centred, setCentred] = useState(false);
  const placed = useMemo(() => {
    const positions = placeVertices(mesh.positions, { unit, up, position: [0, 0, 0], yaw: 0 });
    return { ...mesh, positions, ...boundsOf(positions) };
  }, [mesh, unit, up]);
  const { min, max } = placed;
  const underRoof = useMemo(() => cutUnderRoof(placed), [placed]);
  const [opened, setOpened] = useState(true);
  const cut = opened ? underRoof : undefined;
  const image = useMemo(() => topView(placed, 900, { cut, look }), [placed, cut, look]);

  function change(scene: Scene): void {
    const position = centred ? [-(min[0] + max[0]) / 2, -min[1], -(min[2] + max[2]) / 2] : earlier?.position;
    const set = setFields.set.unwrap().parse({
      ...earlier,
      name: isAskedFor ? earlier.name : name,
      data,
      file: undefined,
      unit,
      up,
      position,
      hidden: undefined,
    });
    if (isApart) set.file = isAskedFor ? earlier.file : file;
    if (!isAskedFor) set.cut = cut === undefined ? undefined : rounded(cut + set.position[1]);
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
      <CheckField
        label="Keep it in its own file"
        title="A saved scene then only names the file, and stays small. Keep the two in one folder."
        value={isApart}
        onChange={setApart}
      />
      {missing.length > 0 && (
        <Note warning>
          It is shown without {missing.slice(0, 3).join(', ')}
          {missing.length > 3 && ` and ${missing.length - 3} more`}. To see its textures, choose their files together
          with it.
        </Note>
      )}
      <Note>The preview looks down on it. Left where it is, exports line up with the file.</Note>
      {earlier?.data && <Note warning>It takes the place of {earlier.name}.</Note>}
    </ImportFrame>
  );
}
