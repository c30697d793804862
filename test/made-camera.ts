// Small camera files, as their programs write them.

/** A level camera that looks down by 10° and pans, from frame 1001. */
export const CHAN = [0, 1, 2].map((n) => `${1001 + n}\t${n / 4}\t2.5\t12\t-10\t${40 + n}\t0\t32.268`).join('\n');

const TICKS_PER_FRAME = 46_186_158_000 / 24;
const list = (name, values) => `${name}: *${values.length} {\n a: ${values.join(',')}\n }`;
const vector = (name, values, type = 'Vector3D') =>
  `P: "${name}", "${type}", "", "${type === name ? 'A+' : ''}",${values.join(',')}`;
const bitsOf = (slope) => new Int32Array(Float32Array.of(slope).buffer)[0];

/** Two cubic keys, at frames 1 and 13, that leave and arrive by `slopes` a second. */
const curve = (id, values, slopes) => `AnimationCurve: ${id}, "AnimCurve::", "" {
  Default: 0
  KeyVer: 4009
  ${list('KeyTime', [TICKS_PER_FRAME, 13 * TICKS_PER_FRAME])}
  ${list('KeyValueFloat', values)}
  ;KeyAttrFlags: Cubic|TangeantUser
  ${list('KeyAttrFlags', [1032])}
  ${list('KeyAttrDataFloat', [...slopes.map(bitsOf), 218434821, 0])}
  ${list('KeyAttrRefCount', [2])}
}`;

/** In Maya's manner: centimetres, a group with a pivot and a rotation order, cubic keys, and perhaps a target. */
export const textFbx = ({ aimed = false } = {}) => `; FBX 7.5.0 project file
FBXHeaderExtension:  {
  FBXHeaderVersion: 1003
  FBXVersion: 7500
  Creator: "FBX SDK/FBX Plugins version 2020.3"
}
GlobalSettings:  {
  Version: 1000
  Properties70:  {
    P: "UpAxis", "int", "Integer", "",1
    P: "UnitScaleFactor", "double", "Number", "",1
    P: "TimeSpanStart", "KTime", "Time", "",${TICKS_PER_FRAME}
    P: "TimeSpanStop", "KTime", "Time", "",${13 * TICKS_PER_FRAME}
    P: "TimeMode", "enum", "", "",11
  }
}
Documents:  {
  Count: 1
  Document: 9, "", "Scene" {
    RootNode: 0
  }
}
Definitions:  {
  Version: 100
${['NodeAttribute', 'Model', 'AnimationStack', 'AnimationLayer', 'AnimationCurveNode', 'AnimationCurve'].map((kind) => `  ObjectType: "${kind}" {\n    Count: 3\n  }`).join('\n')}
}
Objects:  {
NodeAttribute: 2305843009213693001, "NodeAttribute::", "Camera" {
  Properties70:  {
    P: "FilmWidth", "double", "Number", "",1.417
    P: "FilmHeight", "double", "Number", "",0.945
    P: "ApertureMode", "enum", "", "",3
    P: "FocalLength", "Number", "", "A",28
  }
  TypeFlags: "Camera"
}
Model: 2305843009213693002, "Model::shot:cam", "Camera" {
  Version: 232
  Properties70:  {
    P: "RotationActive", "bool", "", "",1
    ${vector('PostRotation', [0, -90, 0])}
    P: "DefaultAttributeIndex", "int", "Integer", "",0
    ${vector('Lcl Translation', [0, 170, 900], 'Lcl Translation')}
    ${vector('Lcl Rotation', [-8, 5, 2], 'Lcl Rotation')}
  }
}
Model: 3, "Model::rig", "Null" {
  Version: 232
  Properties70:  {
    P: "RotationActive", "bool", "", "",1
    P: "RotationOrder", "enum", "", "",4
    ${vector('RotationPivot', [50, 0, 200])}
    ${vector('PreRotation', [0, 10, 0])}
    ${vector('Lcl Rotation', [4, 0, 3], 'Lcl Rotation')}
  }
}
Model: 4, "Model::aim", "Null" {
  Version: 232
  Properties70:  {
    ${vector('Lcl Translation', [100, 50, -200], 'Lcl Translation')}
  }
}
AnimationStack: 5, "AnimStack::Take 001", "" {
  Properties70:  {
    P: "LocalStart", "KTime", "Time", "",${TICKS_PER_FRAME}
    P: "LocalStop", "KTime", "Time", "",${13 * TICKS_PER_FRAME}
  }
}
AnimationLayer: 6, "AnimLayer::BaseLayer", "" {
}
AnimationCurveNode: 7, "AnimCurveNode::R", "" {
  Properties70:  {
    P: "d|X", "Number", "", "A",4
    P: "d|Y", "Number", "", "A",0
    P: "d|Z", "Number", "", "A",3
  }
}
${curve(8, [0, 30], [150, -40])}
${curve(10, [4, -2], [0, 0])}
}
Connections:  {
  C: "OO",3,0
  C: "OO",4,0
  C: "OO",2305843009213693002,3
  C: "OO",2305843009213693001,2305843009213693002
  C: "OO",6,5
  C: "OO",7,6
  C: "OP",7,3, "Lcl Rotation"
  C: "OP",10,7, "d|X"
  C: "OP",8,7, "d|Y"
  ${aimed ? 'C: "OP",4,2305843009213693002, "LookAtProperty"' : ''}
}
Takes:  {
  Current: "Take 001"
  Take: "Take 001" {
    FileName: "Take_001.tak"
    LocalTime: ${TICKS_PER_FRAME},${13 * TICKS_PER_FRAME}
    ReferenceTime: ${TICKS_PER_FRAME},${13 * TICKS_PER_FRAME}
  }
}
`;
