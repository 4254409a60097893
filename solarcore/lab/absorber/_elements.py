"""Half a cross-section as quadratic triangles, and the matrices of its conduction problem."""

from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from solarcore.lab.absorber.design import Absorber
from solarcore.lab.absorber.sections import Block, TubeAndFin
from solarcore.units import Array

Indices = NDArray[np.intp]
_SAME_POINT_M = 1e-11


@dataclass(frozen=True, eq=False)
class Face:
    """A boundary. With weight w, ``matrix`` is ∫ w·u·v in banded form and ``load`` is ∫ w·v."""

    matrix: Array
    load: Array


@dataclass(frozen=True, kw_only=True, eq=False)
class Elements:
    """Unknowns are numbered for a narrow band. Everything is for a metre of duct."""

    points_m: Array
    """Where each unknown stands."""
    triangles: Indices
    """The unknowns at the corners of each element."""
    surface: Indices
    """The unknowns that the sun sees, in order of x."""
    conduction: Array
    capacity_j_k: Any
    """Sparse."""
    banded_capacity_j_k: Array
    top: Face
    back: Face
    wet: Face


def _triangulate(blocks: list[Block]) -> tuple[Array, Indices, Indices, NDArray[np.bool_]]:
    """Points, triangles, the block of each triangle, and which points the liquid touches."""
    from scipy.spatial import KDTree

    cells, owners, count = [], [], 0
    wet: list[int] = []
    for number, block in enumerate(blocks):
        at = count + np.arange(block.grid[..., 0].size).reshape(block.grid.shape[:2])
        a, b, c, d = at[:-1, :-1].ravel(), at[:-1, 1:].ravel(), at[1:, 1:].ravel(), at[1:, :-1].ravel()
        cells += [np.column_stack([a, b, c]), np.column_stack([a, c, d])]
        owners += [number] * 2 * len(a)
        wet += at[0].tolist() if block.wet else []
        count += at.size
    points = np.concatenate([block.grid.reshape(-1, 2) for block in blocks])
    first = [min(same) for same in KDTree(points).query_ball_point(points, _SAME_POINT_M)]
    kept, merged = np.unique(first, return_inverse=True)
    return points[kept], merged[np.concatenate(cells)], np.array(owners), np.isin(np.arange(len(kept)), merged[wet])


def _outermost(mesh: Any, facets: Indices, direction: int) -> Indices:
    """The facets that are seen from straight above (1) or below (−1)."""
    (x0, x1), (y0, y1) = mesh.p[:, mesh.facets[:, facets]]
    sloping = np.abs(x1 - x0) > _SAME_POINT_M
    x0, x1, y0, y1 = x0[sloping], x1[sloping], y0[sloping], y1[sloping]
    along = ((x0 + x1)[:, None] / 2 - x0) / (x1 - x0)
    heights = np.where((along >= 0) & (along <= 1), direction * (y0 + along * (y1 - y0)), -np.inf)
    return facets[sloping][heights.diagonal() >= heights.max(axis=1) - _SAME_POINT_M]


def _materials(absorber: Absorber) -> dict[str, tuple[float, float]]:
    """Conductivity and volumetric heat capacity by part. A bond stores heat like the tube."""
    found = {
        part: (metal.conductivity_w_mk, metal.density_kg_m3 * metal.specific_heat_j_kg_k)
        for part, metal in (("plate", absorber.plate), ("duct", absorber.duct))
    }
    if isinstance(absorber.section, TubeAndFin):
        found["bond"] = (absorber.section.bond_conductivity_w_mk, found["duct"][1])
    return found


def assemble(absorber: Absorber, fineness: int) -> Elements:
    """Sunlight and losses are given for each square metre of aperture, so a sloping face takes its projection."""
    import skfem
    from scipy.sparse.csgraph import reverse_cuthill_mckee
    from skfem.helpers import dot, grad

    blocks = absorber.section.blocks(absorber.pitch_m, absorber.plate_thickness_m, fineness)
    points, triangles, owners, wet = _triangulate(blocks)
    mesh = skfem.MeshTri(np.ascontiguousarray(points.T), np.ascontiguousarray(triangles.T))
    basis = skfem.Basis(mesh, skfem.ElementTriP2())
    materials = _materials(absorber)
    conductivity, capacity = np.array([materials[block.part] for block in blocks])[owners].T[:, :, None]
    conduction = skfem.BilinearForm(lambda u, v, _: conductivity * dot(grad(u), grad(v))).assemble(basis)
    storage = skfem.BilinearForm(lambda u, v, _: capacity * u * v).assemble(basis)

    order = reverse_cuthill_mckee(storage.tocsr(), symmetric_mode=True)
    place = np.argsort(order)
    band = int(np.ptp(place[basis.element_dofs], axis=0).max())

    def banded(matrix: Any) -> Array:
        entries, lower = matrix.tocoo(), np.zeros((band + 1, basis.N))
        row, column = place[entries.row], place[entries.col]
        keep = row >= column
        lower[(row - column)[keep], column[keep]] = entries.data[keep]
        return lower

    def face(facets: Indices, projected: bool) -> Face:
        form = skfem.BilinearForm(lambda u, v, w: u * v * (np.abs(w.n[1]) if projected else 1))
        matrix = form.assemble(basis.boundary(facets))
        return Face(banded(matrix), (matrix @ np.ones(basis.N))[order])

    boundary = mesh.boundary_facets()
    lit = _outermost(mesh, boundary, 1)
    seen = basis.get_dofs(lit).all()
    return Elements(
        points_m=basis.doflocs.T[order],
        triangles=place[triangles],
        surface=place[seen[np.argsort(basis.doflocs[0, seen])]],
        conduction=banded(conduction),
        capacity_j_k=storage.tocsr()[order][:, order],
        banded_capacity_j_k=banded(storage),
        top=face(lit, projected=True),
        back=face(_outermost(mesh, boundary, -1), projected=True),
        wet=face(boundary[wet[mesh.facets[:, boundary]].all(axis=0)], projected=False),
    )
