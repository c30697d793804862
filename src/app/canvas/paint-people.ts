import { agentColor } from '../../character/colors.ts';
import { existsAt, newPlacement, samplePlacement } from '../../take/sample.ts';
import type { Take, Track } from '../../take/take.ts';
import { placeAt, trailOf } from '../edits/agents.ts';
import type { Baked } from '../state/baked.ts';
import { isOn, pickedStorey } from '../state/storeys.ts';
import { COLORS } from '../ui/colors.ts';
import { personName } from '../ui/words.ts';
import type { Brush } from './brush.ts';
import { FadedBrush } from './faded-brush.ts';

/** Pixels: nobody is drawn smaller, and from the second size on people have shoulders and a head. */
const SMALLEST = 2.4;
const DETAILED = 4.5;
/** Past this many, people are squares, which a canvas fills several times faster. */
const MOST_ROUND = 2000;
/** Seconds for which a collision shows. */
const FLASH = 0.5;

const groups = new WeakMap<Take, Map<string, Track[]>>();

function byColor({ scene, take }: Baked): Map<string, Track[]> {
  const known = groups.get(take);
  if (known) return known;
  const made = new Map<string, Track[]>();
  for (const track of take.tracks) {
    const color = agentColor(scene, track);
    made.get(color)?.push(track) ?? made.set(color, [track]);
  }
  groups.set(take, made);
  return made;
}

/** Those on another storey than the picked one are faded. */
export function paintPeople(brush: Brush, baked: Baked, frame: number): void {
  const storey = pickedStorey(baked.scene);
  if (storey) paintSome(new FadedBrush(brush), baked, frame, (y) => !isOn(storey, y));
  paintSome(brush, baked, frame, (y) => isOn(storey, y));
}

function paintSome(brush: Brush, baked: Baked, frame: number, isWanted: (y: number) => boolean): void {
  const { context, view } = brush;
  const at = newPlacement();
  const round = baked.take.tracks.length <= MOST_ROUND;
  const [left, top] = brush.pixel([0, 0]);
  const heads: [number, number, number][] = [];
  for (const [color, tracks] of byColor(baked)) {
    context.beginPath();
    for (const track of tracks) {
      if (!existsAt(track, frame)) continue;
      samplePlacement(baked.take, track, frame, at);
      if (!isWanted(at.y)) continue;
      const x = left + at.x * view.scale;
      const y = top + at.z * view.scale;
      const radius = Math.max(round ? SMALLEST : 1, track.radius * view.scale);
      if (x < -radius || y < -radius || x > view.width + radius || y > view.height + radius) continue;
      if (!round && radius < DETAILED) {
        context.rect(x - radius, y - radius, 2 * radius, 2 * radius);
        continue;
      }
      context.moveTo(x + radius * Math.cos(at.yaw), y - radius * Math.sin(at.yaw));
      context.ellipse(x, y, radius, radius < DETAILED ? radius : 0.6 * radius, -at.yaw, 0, 2 * Math.PI);
      if (radius >= DETAILED)
        heads.push([x + 0.22 * radius * Math.sin(at.yaw), y + 0.22 * radius * Math.cos(at.yaw), 0.42 * radius]);
    }
    if (round) brush.paint({ stroke: COLORS.paper, width: 2, opacity: 0.8 });
    brush.paint({ fill: color });
  }
  context.beginPath();
  for (const [x, y, radius] of heads) {
    context.moveTo(x + radius, y);
    context.arc(x, y, radius, 0, 2 * Math.PI);
  }
  brush.paint({ fill: '#f3ece4' });
}

export function paintCollisions(brush: Brush, take: Take, frame: number): void {
  const recent = take.collisions.filter(
    (collision) => collision.frame <= frame && frame < collision.frame + FLASH * take.fps,
  );
  if (recent.length === 0) return;
  const ages = new Map(recent.map((collision) => [collision.hit, (frame - collision.frame) / (FLASH * take.fps)]));
  for (const track of take.tracks) {
    const age = ages.get(track.id);
    if (age === undefined) continue;
    const radius = track.radius * brush.view.scale + 2 + 8 * age;
    brush.dot(placeAt(take, track, frame), radius, { stroke: COLORS.danger, width: 1.5, opacity: 1 - age });
  }
}

/** The selected person, hidden or not, with their trail and their nudges. */
export function paintPicked(brush: Brush, take: Take, track: Track, frame: number): void {
  const hidden = take.hiddenTracks.includes(track);
  brush.line(trailOf(take, track), { stroke: '#ffffff', width: 1.5, opacity: 0.85, dash: hidden ? [2, 5] : [] });
  for (const { time } of track.nudges)
    brush.dot(placeAt(take, track, (time + track.shift) * take.fps), 3, { fill: COLORS.accent });
  if (!existsAt(track, frame)) return;
  const place = placeAt(take, track, frame);
  const radius = track.radius * brush.view.scale + 5;
  brush.dot(place, radius, { stroke: '#ffffff', width: 2, dash: hidden ? [2, 4] : [] });
  const name = track.role === 'walker' ? personName(track.id) : track.role;
  brush.label(place, hidden ? `${name} (hidden)` : name, COLORS.text, radius + 13);
}
