import { double, type FbxRecord, type Value } from './binary.ts';

export type Id = bigint;
export const SCENE_ROOT: Id = 0n;
/** Maya, Unreal and the SDK itself work in centimetres. Any other unit leaves a scale on every root. */
export const CENTIMETRES = 100;

/** One of an object's properties: its name, type, label and flags, and its values. */
export const property = (...values: Value[]): FbxRecord => ['P', values];
export const properties = (...list: FbxRecord[]): FbxRecord => ['Properties70', [], list];
export const vector = (name: string, values: readonly number[]): FbxRecord =>
  property(name, name, '', 'A', ...values.map(double));
export const number = (name: string, value: number): FbxRecord => property(name, 'Number', '', 'A', double(value));
export const choice = (name: string, value: number): FbxRecord => property(name, 'enum', '', '', value);
export const userText = (name: string, text: string): FbxRecord => property(name, 'KString', '', 'U', text);

/** A name is stored with its class, after two control characters, and the SDK splits it at a double colon. */
const objectName = (name: string, kind: string): string =>
  `${name.replace(/\p{Cc}/gu, ' ').replace(/:(?=:)/g, ': ')}\0\x01${kind}`;

const CLASSES: { [record: string]: string } = {
  AnimationStack: 'AnimStack',
  AnimationLayer: 'AnimLayer',
  AnimationCurveNode: 'AnimCurveNode',
  AnimationCurve: 'AnimCurve',
};

/** Gathers objects and the links between them, until they are taken away to be measured or written. */
export class Objects {
  readonly counts = new Map<string, number>();
  private objects: FbxRecord[] = [];
  private links: FbxRecord[] = [];
  private lastId = 1_000_000n;

  add(record: string, name: string, subclass: string, children: FbxRecord[]): Id {
    const id = ++this.lastId;
    const kind = subclass === 'Cluster' ? 'SubDeformer' : (CLASSES[record] ?? record);
    this.objects.push([record, [id, objectName(name, kind), subclass], children]);
    this.counts.set(record, (this.counts.get(record) ?? 0) + 1);
    return id;
  }

  /** To another object, or to one of its properties. */
  link(child: Id, parent: Id, toProperty?: string): void {
    this.links.push(['C', toProperty ? ['OP', child, parent, toProperty] : ['OO', child, parent]]);
  }

  /** A node of the scene. All but a mesh get the `attribute` that says what they are. */
  addModel(name: string, kind: string, parent: Id, own: FbxRecord[], attribute?: FbxRecord[]): Id {
    const always = [property('DefaultAttributeIndex', 'int', 'Integer', '', 0), choice('InheritType', 1)];
    const model = this.add('Model', name, kind, [
      ['Version', [232]],
      properties(...always, ...own),
      ['Culling', ['CullingOff']],
    ]);
    this.link(model, parent);
    if (attribute) this.link(this.add('NodeAttribute', name, kind, attribute), model);
    return model;
  }

  addNull(name: string, parent: Id, own: FbxRecord[] = []): Id {
    return this.addModel(name, 'Null', parent, own, [['TypeFlags', ['Null']]]);
  }

  take(): { objects: FbxRecord[]; links: FbxRecord[] } {
    const { objects, links } = this;
    [this.objects, this.links] = [[], []];
    return { objects, links };
  }
}
