import { Minus, Plus } from 'lucide-react';
import { useState } from 'react';
import type { Obstacle, Wall } from '../../scene/schema/obstacle.ts';
import type { Point } from '../../scene/schema/shapes.ts';
import { heightOf } from '../../scene/standing.ts';
import { kindOf, obstacleNames } from '../edits/names.ts';
import { setObstacleFields } from '../edits/obstacles.ts';
import { useScene } from '../state/document.ts';
import { between, roundedPoint } from '../strokes/line-geometry.ts';
import { Button } from '../ui/buttons.tsx';
import { CheckField, TextField } from '../ui/fields.tsx';
import { NumberField } from '../ui/number-field.tsx';
import { ButtonRow, Note, Section } from '../ui/section.tsx';
import { TransformSection } from './transform-section.tsx';

function CornerSection({ wall: { points, closed, locked }, index }: { wall: Wall; index: number }) {
  const [wanted, setWanted] = useState(0);
  const corner = Math.min(wanted, points.length - 1);
  const [x, z] = points[corner];
  const reshape = (to: Point[]): void => setObstacleFields('Reshape wall', index, { points: to });
  const from = closed ? corner : Math.min(corner, points.length - 2);
  const split = (): void => {
    reshape(
      points.toSpliced(from + 1, 0, roundedPoint(between(points[from], points[(from + 1) % points.length], 0.5))),
    );
    setWanted(from + 1);
  };
  return (
    <Section title="Corners" disabled={locked}>
      <NumberField
        label="Corner"
        unit={`of ${points.length}`}
        whole
        min={1}
        max={points.length}
        value={corner + 1}
        onChange={(number) => setWanted(number - 1)}
      />
      <NumberField
        label="Corner X"
        unit="m"
        step={0.1}
        value={x}
        onChange={(to) => reshape(points.with(corner, [to, z]))}
      />
      <NumberField
        label="Corner Z"
        unit="m"
        step={0.1}
        value={z}
        onChange={(to) => reshape(points.with(corner, [x, to]))}
      />
      <ButtonRow>
        <Button icon={Plus} onClick={split}>
          Add corner
        </Button>
        <Button
          icon={Minus}
          disabled={points.length <= (closed ? 3 : 2)}
          onClick={() => reshape(points.toSpliced(corner, 1))}
        >
          Remove corner
        </Button>
      </ButtonRow>
      <Note>With the select tool, drag a corner, or the middle of a side for a new one.</Note>
    </Section>
  );
}

export function ObstacleInspector({ obstacle, index }: { obstacle: Obstacle; index: number }) {
  const disabled = obstacle.locked;
  const scene = useScene();
  const setLevel = (level?: number): void => setObstacleFields('Set floor', index, { level });
  const setHeight = (height?: number): void => setObstacleFields('Set height', index, { height });
  return (
    <>
      <Section title={kindOf(obstacle)}>
        <TextField
          label="Name"
          value={obstacleNames(scene.obstacles)[index]}
          onChange={(name) => setObstacleFields('Rename obstacle', index, { name })}
        />
        <NumberField
          label="Height"
          title="As it is shown. People walk round it however low it is."
          unit="m"
          min={0.01}
          max={1000}
          step={0.1}
          disabled={disabled}
          value={heightOf(scene, obstacle)}
          onChange={setHeight}
          onClear={setHeight}
        />
        {scene.set && (
          <NumberField
            label="Floor"
            title="It stands on the floor at about this height, and blocks no other."
            placeholder="Every floor"
            unit="m"
            step={0.1}
            disabled={disabled}
            value={obstacle.level}
            onChange={setLevel}
            onClear={setLevel}
          />
        )}
        {obstacle.kind === 'circle' ? (
          <NumberField
            label="Radius"
            unit="m"
            min={0.05}
            max={10_000}
            step={0.05}
            disabled={disabled}
            value={obstacle.radius}
            onChange={(radius) => setObstacleFields('Resize pillar', index, { radius })}
          />
        ) : (
          <CheckField
            label="Closed shape"
            disabled={disabled || obstacle.points.length < 3}
            value={obstacle.closed}
            onChange={(closed) => setObstacleFields('Open or close wall', index, { closed })}
          />
        )}
        {obstacle.hidden && <Note>Hidden from the views, but people still walk round it.</Note>}
      </Section>
      {obstacle.kind === 'wall' && <CornerSection wall={obstacle} index={index} />}
      <TransformSection selection={{ kind: 'obstacle', index }} />
    </>
  );
}
