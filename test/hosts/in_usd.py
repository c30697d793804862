"""Opens each job's file with Pixar's USD, and writes what it finds at the job's frames."""

import json
import math
import sys
from pathlib import Path

import numpy as np
from pxr import Gf, Usd, UsdGeom, UsdShade, UsdSkel

EVERYWHERE = Usd.TraverseInstanceProxies()


def people(stage, frame):
    found = {}
    for prim in stage.Traverse():
        if prim.HasAttribute("crowdsketch:id") and UsdGeom.Imageable(prim).ComputeVisibility(frame) != "invisible":
            matrix = UsdGeom.Xformable(prim).ComputeLocalToWorldTransform(frame)
            x, _, z = matrix.TransformDir(Gf.Vec3d(0, 0, 1))
            place = {"position": list(matrix.ExtractTranslation()), "yaw": math.atan2(x, z)}
            found[prim.GetAttribute("crowdsketch:id").Get()] = place
    return found


def skin(stage, frame):
    cache, points = UsdSkel.Cache(), []
    for root in (UsdSkel.Root(prim) for prim in stage.Traverse() if prim.IsA(UsdSkel.Root)):
        cache.Populate(root, EVERYWHERE)
        for binding in cache.ComputeSkelBindings(root, EVERYWHERE):
            joints = cache.GetSkelQuery(binding.GetSkeleton()).ComputeSkinningTransforms(frame)
            world = np.array(binding.GetSkeleton().ComputeLocalToWorldTransform(frame))
            for target in binding.GetSkinningTargets():
                own = UsdGeom.Mesh(target.GetPrim()).GetPointsAttr().Get()
                target.ComputeSkinnedPoints(joints, own)
                points += (np.array(own) @ world[:3, :3] + world[3, :3]).round(5).tolist()
    return points


def surface_of(mesh):
    """Its colour, or the file of its picture as far as that is found."""
    material = UsdShade.MaterialBindingAPI(mesh).ComputeBoundMaterial()[0]
    if not material:
        return None
    shader = material.ComputeSurfaceSource()[0]
    color = shader.GetInput("diffuseColor")
    source = color.HasConnectedSource() and UsdShade.Shader(color.GetConnectedSources()[0][0].source.GetPrim())
    picture = source and source.GetInput("file") and source.GetInput("file").Get().resolvedPath
    return {"shader": shader.GetIdAttr().Get(), "color": list(color.Get() or []), "picture": picture}


def camera_of(prim):
    camera = UsdGeom.Camera(prim).GetCamera(0)
    return {
        "position": list(camera.transform.ExtractTranslation()),
        "looks": list(camera.frustum.ComputeViewDirection()),
        "focalLength": 36 * camera.focalLength / camera.horizontalAperture,
    }


def seen(prims, marks, frame):
    """Where points lie in the first camera's frame, from -1 to 1."""
    frustum = UsdGeom.Camera(next(prim for prim in prims if prim.IsA(UsdGeom.Camera))).GetCamera(frame).frustum
    matrix = frustum.ComputeViewMatrix() * frustum.ComputeProjectionMatrix()
    return [list(matrix.Transform(Gf.Vec3d(*mark)))[:2] for mark in marks]


def do(job):
    stage = Usd.Stage.Open(job["file"])
    prims = list(stage.Traverse(EVERYWHERE))
    look = (lambda at: {"skin": skin(stage, at)}) if job.get("skin") else (lambda at: {"people": people(stage, at)})
    return {
        "moments": [look(frame) for frame in job.get("frames", [])],
        "cameras": {prim.GetName(): camera_of(prim) for prim in prims if prim.IsA(UsdGeom.Camera)},
        "surfaces": {str(prim.GetPath()): surface_of(prim) for prim in prims if prim.IsA(UsdGeom.Mesh)},
        "instances": sum(prim.IsInstance() for prim in prims),
        "seen": [seen(prims, job["marks"], frame) for frame in job["frames"]] if "marks" in job else [],
        "span": [stage.GetStartTimeCode(), stage.GetEndTimeCode()],
        "fps": stage.GetTimeCodesPerSecond(),
    }


jobs_path, results_path = map(Path, sys.argv[-2:])
results_path.write_text(json.dumps([do(job) for job in json.loads(jobs_path.read_text())]))
