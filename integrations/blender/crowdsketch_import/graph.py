"""Builds a node tree from expressions. Sockets go by name, since their order differs between Blenders."""

from typing import Any, Union

import bpy

Socket = Any
Input = Union[Socket, float, tuple[float, ...], str]


def enabled(sockets: Any) -> list[Socket]:
    return [socket for socket in sockets if socket.enabled]


class Graph:
    def __init__(self, tree: bpy.types.NodeTree) -> None:
        self.tree = tree

    def node(self, kind: str, inputs: Union[dict[str, Input], list[Input], None] = None, **settings: Any) -> Any:
        node = self.tree.nodes.new(kind)
        for name, setting in settings.items():
            setattr(node, name, setting)
        self.feed(node, inputs or [])
        return node

    def feed(self, node: Any, inputs: Union[dict[str, Input], list[Input]]) -> None:
        sockets = enabled(node.inputs)
        if isinstance(inputs, dict):
            sockets = [next(socket for socket in sockets if socket.name == name) for name in inputs]
        for socket, value in zip(sockets, inputs.values() if isinstance(inputs, dict) else inputs):
            if isinstance(value, bpy.types.NodeSocket):
                self.tree.links.new(value, socket)
            else:
                socket.default_value = value

    def value(self, kind: str, inputs: Union[dict[str, Input], list[Input], None] = None, **settings: Any) -> Socket:
        return enabled(self.node(kind, inputs, **settings).outputs)[0]

    def math(self, operation: str, *inputs: Input, clamp: bool = False) -> Socket:
        return self.value("ShaderNodeMath", list(inputs), operation=operation, use_clamp=clamp)

    def vector(self, operation: str, *inputs: Input) -> Socket:
        return self.value("ShaderNodeVectorMath", list(inputs), operation=operation)

    def parts(self, vector: Socket) -> list[Socket]:
        return list(self.node("ShaderNodeSeparateXYZ", [vector]).outputs)

    def lay_out(self) -> None:
        """Puts each node in a column to the right of all that feed it. Nodes are made after those."""
        columns = dict.fromkeys(self.tree.nodes, 0)
        for link in self.tree.links:
            columns[link.to_node] = max(columns[link.to_node], columns[link.from_node] + 1)
        heights: dict[int, int] = {}
        for node, column in columns.items():
            heights[column] = heights.get(column, -1) + 1
            node.location = (300 * column, -280 * heights[column])
