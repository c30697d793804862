import { exp, length } from '../../geometry/portable.ts';
import { clamp, lerp, ramp } from '../../geometry/scalar.ts';
import { offsetFrom, stationAt } from '../../sketch/lane.ts';
import { isUnderWay } from '../state/agents.ts';
import { FITTED } from '../state/fitted.ts';
import { MOST_NEIGHBOURS } from '../state/neighbours.ts';
import type { Method, World } from '../world.ts';
import { wayOf } from '../world.ts';

const T = {
  n: 0,
  dx: new Float64Array(10),
  dz: new Float64Array(10),
  vx: new Float64Array(10),
  vz: new Float64Array(10),
  R: new Float64Array(10),
  same: new Float64Array(10),
  face: new Float64Array(10),
};
// frame: x along wish, z to the right
function threats({ agents, neighbours }: World, i: number, wayX: number, wayZ: number): void {
  const { x, z, pullX, pullZ, cruise } = agents;
  T.n = 0;
  for (let n = i * MOST_NEIGHBOURS, end = n + neighbours.count[i]; n < end; n++) {
    const j = neighbours.list[n];
    if (agents.party[j] === agents.party[i]) continue;
    const dx = x[j] + agents.toMiddleX[j] - x[i] - agents.toMiddleX[i],
      dz = z[j] + agents.toMiddleZ[j] - z[i] - agents.toMiddleZ[i];
    const along = dx * wayX + dz * wayZ;
    const bodies = agents.radius[i] + agents.radius[j];
    if (along < -0.5 * bodies) continue;
    let vx = pullX[j] * cruise[j],
      vz = pullZ[j] * cruise[j];
    const same =
      isUnderWay(agents.state[j]) && agents.routeX[i] * agents.routeX[j] + agents.routeZ[i] * agents.routeZ[j] > 0.9;
    if (same) {
      if (cruise[j] > 0.9 * cruise[i] || along < 0) continue;
      vx = wayX * cruise[j];
      vz = wayZ * cruise[j];
    } else {
      vx = lerp(agents.velocityX[j], vx, FITTED.intent);
      vz = lerp(agents.velocityZ[j], vz, FITTED.intent);
    }
    T.dx[T.n] = along;
    T.dz[T.n] = dz * wayX - dx * wayZ;
    T.vx[T.n] = vx * wayX + vz * wayZ;
    T.vz[T.n] = vz * wayX - vx * wayZ;
    T.R[T.n] = bodies + FITTED.room + agents.girth[i] + agents.girth[j];
    T.same[T.n] = +same;
    T.face[T.n++] = cruise[j] > 0 ? pullX[j] * wayX + pullZ[j] * wayZ : 0;
  }
}
const B = { bias: 0 };
const out = { turn: 0, slow: 1 };
const M: Record<string, (s: number, ux: number, uz: number, last: number) => void> = {
  miss(s, ux, uz) {
    let ax = 0,
      az = 0;
    for (let n = 0; n < T.n; n++) {
      const wx = ux - T.vx[n],
        wz = uz - T.vz[n],
        w = length(wx, wz) || 1;
      const along = (T.dx[n] * wx + T.dz[n] * wz) / w,
        t = along / w;
      if (t <= 0 || t > FITTED.foresight) continue;
      const m = (T.dz[n] * wx - T.dx[n] * wz) / w,
        R = T.R[n];
      if (Math.abs(m) >= R) continue;
      const bias = B.bias * R * Math.max(0.1, -T.face[n]);
      const need =
        ((m > bias ? m - R : m + R) / Math.max(t, FITTED.soon)) * ramp(t, FITTED.foresight, 0.5 * FITTED.foresight);
      ax -= (need * wz) / w;
      az += (need * wx) / w;
    }
    out.turn = (FITTED.gain * az) / s;
    out.slow = clamp(1 + (FITTED.brake * ax) / s, 0.3, 1.1);
  },
  power(s, ux, uz) {
    let ax = 0,
      az = 0;
    for (let n = 0; n < T.n; n++) {
      const wx = ux - T.vx[n],
        wz = uz - T.vz[n],
        a = wx * wx + wz * wz;
      const dx = T.dx[n],
        dz = T.dz[n] - B.bias * T.R[n] * Math.max(0.1, -T.face[n]);
      const b = dx * wx + dz * wz,
        R = Math.min(T.R[n], 0.99 * length(dx, dz)),
        c = dx * dx + dz * dz - R * R,
        d = b * b - a * c;
      if (b <= 0 || d <= 1e-9) continue;
      const root = Math.sqrt(d),
        t = Math.max((b - root) / a, 0.05);
      const k = ((1.5 * exp(-t / FITTED.foresight)) / (a * t * t)) * (2 / t + 1 / FITTED.foresight);
      const fx = -k * (wx - (b * wx - a * dx) / root),
        fz = -k * (wz - (b * wz - a * dz) / root);
      const cap = Math.min(1, 1 / FITTED.soon / length(fx, fz));
      ax += 0.5 * cap * fx;
      az += 0.5 * cap * fz;
    }
    out.turn = (FITTED.gain * az) / s;
    out.slow = clamp(1 + (FITTED.brake * ax) / s, 0.3, 1.1);
  },
  avm(s, ux, uz) {
    let az = 0;
    const ta = FITTED.foresight / 3;
    for (let n = 0; n < T.n; n++) {
      if (T.dx[n] <= 0) continue;
      const px = T.dx[n] + (T.vx[n] - ux) * ta,
        pz = T.dz[n] + (T.vz[n] - uz) * ta,
        d = length(T.dx[n], T.dz[n]);
      const sa = Math.max(T.R[n], (px * T.dx[n] + pz * T.dz[n]) / d);
      const side = T.dz[n] + T.vz[n] * ta > B.bias * T.R[n] * Math.max(0.1, -T.face[n]) ? -1 : 1;
      az += side * (1 + (1 - T.face[n]) / 2) * exp((T.R[n] - sa) / FITTED.D);
    }
    out.turn = (FITTED.gain * az) / 5;
    out.slow = 1;
  },
  vision(s, _ux, _uz, last) {
    const far = FITTED.foresight * s;
    let best = Infinity;
    out.slow = 1;
    for (let c = 0; c < 13; c++) {
      const turn = ((c % 2 ? (c + 1) / 2 : -c / 2) / 6) * FITTED.sharpest,
        cos = 1 / length(1, turn),
        sin = turn * cos;
      let t = FITTED.foresight;
      for (let n = 0; n < T.n; n++) {
        const wx = s * cos - T.vx[n],
          wz = s * sin - T.vz[n],
          a = wx * wx + wz * wz,
          dx = T.dx[n],
          dz = T.dz[n] - B.bias * T.R[n] * Math.max(0.1, -T.face[n]);
        const b = dx * wx + dz * wz,
          q = dx * dx + dz * dz,
          d = b * b - a * (q - Math.min(T.R[n] * T.R[n], 0.9 * q));
        if (b > 0 && d > 0) t = Math.min(t, (b - Math.sqrt(d)) / a);
      }
      const f = t * s,
        cost = Math.sqrt(far * far + f * f - 2 * far * f * cos + 1e-9) / far + 0.2 * FITTED.own * Math.abs(turn - last);
      if (cost < best) {
        best = cost;
        out.turn = turn;
      }
    }
  },
};
export const MODEL = { name: 'miss' };

const found = new Int32Array(512);
function farTurn(world: World, i: number): number {
  const { agents, neighbours } = world;
  const { x, z, routeX, routeZ } = agents;
  const L = FITTED.farL,
    W = FITTED.farW;
  const wx = routeX[i],
    wz = routeZ[i];
  let push = 0,
    pull = 0,
    load = 0,
    blocked = 0;
  for (
    let n = neighbours.grid.collect(x[i] + (wx * L) / 2, z[i] + (wz * L) / 2, L / 2 + W / 2, found) - 1;
    n >= 0;
    n--
  ) {
    const j = found[n];
    const along = (x[j] - x[i]) * wx + (z[j] - z[i]) * wz;
    if (along <= 0 || along > L || agents.cruise[j] === 0) continue;
    const c = routeX[j] * wx + routeZ[j] * wz;
    let m = (z[j] - z[i]) * wx - (x[j] - x[i]) * wz;
    if (c < 0) m += (along * (routeZ[j] * wx - routeX[j] * wz)) / (1 - c);
    m /= W;
    if (Math.abs(m) >= 1) continue;
    const w = (1 - Math.abs(m)) * c * c * (1 - (FITTED.farFade * along) / L);
    if (c < 0) {
      load += w;
      blocked += Math.max(0, 1 - (Math.abs(m) * W) / FITTED.narrow) * c * c;
      push -= 4 * m * w;
    } else pull += 4 * m * w;
  }
  const area = L * W * (1 - FITTED.farFade / 2);
  agents.opposed[i] = Math.max(
    ramp(load / area, FITTED.farFrom, FITTED.farFrom + 0.15),
    agents.opposed[i] - FITTED.fade,
  );
  const { flow } = wayOf(world, i).course;
  const bias = FITTED.farBias * ramp(flow.width[stationAt(flow, agents.progress[i])], FITTED.wide, FITTED.wide / 2);
  return (
    FITTED.farMost *
    agents.opposed[i] *
    ramp(blocked, 0, FITTED.full) *
    clamp((FITTED.farGain * (push + FITTED.follow * pull + bias * load)) / area, -1, 1)
  );
}

function steerAhead(world: World, far: Float64Array): void {
  const { agents } = world;
  const { wishX, wishZ } = agents;
  const model = M[MODEL.name];
  for (let i = world.from; i < world.to; i++) {
    const last = agents.dodge[i];
    agents.dodge[i] = 0;
    if (!isUnderWay(agents.state[i])) continue;
    if (world.scene.avoidance === 'contact' && world.troops[agents.troop[i]].asserts) continue;
    const wanted = length(wishX[i], wishZ[i]);
    if (wanted < 0.05) continue;
    const wayX = wishX[i] / wanted;
    const wayZ = wishZ[i] / wanted;
    threats(world, i, wayX, wayZ);
    if (((world.step + agents.stream[i]) & 3) === 0) far[i] = farTurn(world, i);
    if (T.n === 0 && far[i] === 0) continue;
    const held = ramp(
      agents.velocityX[i] * agents.pullX[i] + agents.velocityZ[i] * agents.pullZ[i],
      0.85 * agents.cruise[i],
      0.3 * agents.cruise[i],
    );
    B.bias =
      FITTED.bias + FITTED.heldBias * held * ramp(wayOf(world, i).course.flow.width[0], FITTED.wide, FITTED.wide / 2);
    const vx = agents.velocityX[i] * wayX + agents.velocityZ[i] * wayZ,
      vz = agents.velocityZ[i] * wayX - agents.velocityX[i] * wayZ;
    model(wanted, lerp(wanted, vx, FITTED.own), FITTED.own * vz, last);
    let turn = clamp(
      out.turn + far[i],
      -FITTED.sharpest - FITTED.heldSharp * held,
      FITTED.sharpest + FITTED.heldSharp * held,
    );
    if (!world.detours.active[i]) {
      const { flow, left, right } = wayOf(world, i).course;
      const k = stationAt(flow, agents.progress[i]);
      const offset = offsetFrom(flow, k, agents.x[i], agents.z[i]) - agents.swerve[i];
      const edge = FITTED.edge + FITTED.heldEdge * held;
      turn *= ramp(turn > 0 ? offset - right[k] : left[k] - offset, edge + 0.6, edge);
    }
    agents.dodge[i] = turn;
    const scale = (wanted * out.slow) / length(1, turn);
    wishX[i] = (wayX - turn * wayZ) * scale;
    wishZ[i] = (wayZ + turn * wayX) * scale;
  }
}

export const anticipate: Method = (world) => {
  const far = world.memory.floats(world.agents.count);
  return { each: () => steerAhead(world, far) };
};
