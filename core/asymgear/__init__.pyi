# The public names for type checkers and editors. `__init__.py` loads each on first use.
from asymgear.analysis.analyze import analyze as analyze
from asymgear.analysis.rate import rate as rate
from asymgear.cad.export import (
    build as build,
    check_step as check_step,
    solid as solid,
    write_cutter as write_cutter,
)
from asymgear.design import (
    Carrier as Carrier,
    ContactOptions as ContactOptions,
    Design as Design,
    DynamicsOptions as DynamicsOptions,
    Gear as Gear,
    Housing as Housing,
    Load as Load,
    LoadCase as LoadCase,
    Lubricant as Lubricant,
    Material as Material,
    Modification as Modification,
    RatingOptions as RatingOptions,
    Shaft as Shaft,
    WearOptions as WearOptions,
    format_design as format_design,
    load_design as load_design,
    parse_design as parse_design,
    save_design as save_design,
)
from asymgear.dynamics.sweep import sweep_speeds as sweep_speeds
from asymgear.errors import DesignError as DesignError
from asymgear.fem.calculix.deck import write_calculix as write_calculix
from asymgear.loads.stage_design import stage_design as stage_design
from asymgear.mending.order import mend as mend
from asymgear.report.curves import write_curves as write_curves
from asymgear.report.page import write_report as write_report
from asymgear.report.sheet import write_drawing as write_drawing
from asymgear.synthesis.asymmetry import (
    AsymmetryRequest as AsymmetryRequest,
    select_asymmetry as select_asymmetry,
)
from asymgear.synthesis.balance import balance as balance
from asymgear.synthesis.direct import (
    DirectRequest as DirectRequest,
    area_of_existence as area_of_existence,
    direct_design as direct_design,
)
from asymgear.synthesis.proportions import fit_proportions as fit_proportions
from asymgear.synthesis.relief.suggest import suggest_relief as suggest_relief
from asymgear.synthesis.roots.optimize import optimize as optimize
from asymgear.synthesis.search.run import SearchRequest as SearchRequest, search as search
from asymgear.synthesis.tooth_counts import (
    ToothCountRequest as ToothCountRequest,
    find_tooth_counts as find_tooth_counts,
)
from asymgear.workshop.flank_points import write_flank_points as write_flank_points
from asymgear.workshop.measuring import measure as measure

__version__: str
