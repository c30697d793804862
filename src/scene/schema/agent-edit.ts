import { z } from 'zod';
import { LIMITS } from '../limits.ts';
import { color, seconds } from './shapes.ts';

const metres = z.number().min(-1000).max(1000);

const nudge = z.strictObject({
  /** Seconds on the agent's own clock, before `shift`. */
  time: seconds,
  offset: z.tuple([metres, metres], 'must be [x, z]'),
  /** The offset fades to nothing this many seconds before and after `time`. */
  falloff: seconds.positive().default(3),
});

/** A change to one agent after the bake. It moves nobody else. */
export const agentEdit = z.strictObject({
  /** The agent's number in its crowd. An edit past the crowd's count is kept, and has no effect. */
  agent: z.int().min(0),
  hidden: z.boolean().optional(),
  /** Seconds later; negative for earlier. */
  shift: z.number().min(-LIMITS.seconds).max(LIMITS.seconds).optional(),
  nudges: z.array(nudge).optional(),
  color: color.optional(),
  /** Keeps the full pose in exports that play the others from shared clips. */
  hero: z.boolean().optional(),
});

export type AgentEdit = z.output<typeof agentEdit>;
export type Nudge = z.output<typeof nudge>;
