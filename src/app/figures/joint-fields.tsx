import { RotateCcw } from 'lucide-react';
import { useMemo, useState } from 'react';
import { type Flesh, fleshOf } from '../../character/anatomy/flesh.ts';
import type { Match } from '../../character/anatomy/roles.ts';
import type { Standing } from '../../character/anatomy/standing.ts';
import type { Model } from '../../character/clips/model.ts';
import { WALKER_RIG } from '../../character/walker/skeleton.ts';
import { type CharacterEntry, JOINT_ROLES, type JointRole } from '../../scene/schema/look.ts';
import { Button } from '../ui/buttons.tsx';
import { SelectField } from '../ui/fields.tsx';
import { ButtonRow, Note, Section } from '../ui/section.tsx';
import { correct } from './correct.ts';

const WORDS: Record<string, string> = {
  Spine: 'Waist',
  Spine1: 'Ribs',
  Spine2: 'Chest',
  Shoulder: 'collar bone',
  Arm: 'upper arm',
  ForeArm: 'forearm',
  Hand: 'hand',
  UpLeg: 'thigh',
  Leg: 'shin',
  Foot: 'foot',
  ToeBase: 'toes',
};

function labelOf(role: JointRole): string {
  const [, side, part] = /^(Left|Right)?(.*)$/.exec(role) ?? [];
  return side ? `${side} ${WORDS[part]}` : (WORDS[part] ?? part);
}

/** The figure's size in the drawing. */
const SIZE = 200;

interface FigureProps {
  flesh: Flesh;
  names: string[];
  match: Match;
  role: JointRole;
  onPick(joint: number): void;
}

/** The figure from the front, with its matched bones. The list beside it does for a keyboard what a click does here. */
function Figure({ flesh: { bounds, skin, frames }, names, match, role, onPick }: FigureProps) {
  const scale = (0.92 * SIZE) / Math.max(bounds.max.x - bounds.min.x, bounds.max.y - bounds.min.y);
  const [middleX, middleY] = [(bounds.min.x + bounds.max.x) / 2, (bounds.min.y + bounds.max.y) / 2];
  const place = ({ x, y }: { x: number; y: number }): number[] =>
    [x - middleX, middleY - y].map((value) => Math.round(10 * (SIZE / 2 + scale * value)) / 10);
  const above = (nth: number): number | undefined => {
    const { parent } = WALKER_RIG.joints[nth];
    return parent < 0 ? undefined : (match[JOINT_ROLES[parent]] ?? above(parent));
  };
  const bones = JOINT_ROLES.flatMap((each, nth) => {
    const [from, to] = [above(nth), match[each]];
    return from && to ? [{ each, path: `M${place(frames.positions[from])}L${place(frames.positions[to])}` }] : [];
  });
  const matched = Object.values(match);
  const joints = [...names.keys()].slice(1).sort((a, b) => Number(matched.includes(a)) - Number(matched.includes(b)));
  return (
    <svg
      className="joint-figure"
      viewBox={`0 0 ${SIZE} ${SIZE}`}
      role="img"
      aria-label="The figure and its matched joints"
    >
      <path className="skin" d={skin.flatMap((points) => points.map((point) => `M${place(point)}h0`)).join('')} />
      {bones.map(({ each, path }) => (
        <path key={each} className={`bone ${/^(Left|Right)/.exec(each)?.[0].toLowerCase() ?? ''}`} d={path} />
      ))}
      {joints.map((joint) => {
        const [cx, cy] = place(frames.positions[joint]);
        const kind = joint === match[role] ? 'chosen' : matched.includes(joint) ? 'matched' : 'spare';
        return (
          <circle
            key={joint}
            className={kind}
            cx={cx}
            cy={cy}
            r={kind === 'spare' ? 1.6 : 2.6}
            onPointerDown={() => onPick(joint)}
          >
            <title>{names[joint]}</title>
          </circle>
        );
      })}
    </svg>
  );
}

/** Which of a character's joints is which of a person's: shown on its figure, and open to correction. */
export function JointFields({ entry, model, standing }: { entry: CharacterEntry; model: Model; standing?: Standing }) {
  const [role, setRole] = useState<JointRole>(standing ? 'Hips' : 'LeftUpLeg');
  const flesh = useMemo(() => standing?.flesh ?? fleshOf(model, model.rig.rest), [model, standing]);
  const names = model.rig.joints.map(({ name }) => name);
  const given = Object.entries(entry.joints ?? {}).flatMap(([each, name]) =>
    name && names.includes(name) ? [[each, names.indexOf(name)]] : [],
  );
  const match: Match = standing?.match ?? Object.fromEntries(given);
  const nameOf = (each: JointRole): string | null => names[match[each] ?? -1] ?? null;
  const assign = (name: string | null): void => correct(entry, { joints: { ...entry.joints, [role]: name } });
  return (
    <Section title="Joints" folded>
      {!standing && (
        <Note>It is not taken for a person. If it is one, choose its thighs, and then what else is missing.</Note>
      )}
      <Figure flesh={flesh} names={names} match={match} role={role} onPick={(joint) => assign(names[joint])} />
      <SelectField
        label="Part"
        value={role}
        options={JOINT_ROLES.map((each) => ({ value: each, label: `${labelOf(each)}: ${nameOf(each) ?? 'none'}` }))}
        onChange={setRole}
      />
      <SelectField<string | null>
        label="Its joint"
        title="Or click a joint on the figure."
        value={nameOf(role)}
        options={[{ value: null, label: 'None' }, ...names.slice(1).map((name) => ({ value: name, label: name }))]}
        onChange={assign}
      />
      <ButtonRow>
        <Button icon={RotateCcw} disabled={!entry.joints} onClick={() => correct(entry, { joints: undefined })}>
          Match again
        </Button>
      </ButtonRow>
    </Section>
  );
}
