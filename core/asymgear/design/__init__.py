"""What the user states: frozen dataclasses, units, materials and the design file."""

from asymgear.design.carrier import Carrier
from asymgear.design.contact_options import ContactOptions
from asymgear.design.gear import Gear
from asymgear.design.housing import Housing
from asymgear.design.io.reader import load_design, parse_design
from asymgear.design.io.writer import format_design, save_design
from asymgear.design.load import Load
from asymgear.design.lubricant import Lubricant
from asymgear.design.materials import LIBRARY, PLASTICS, Material, contact_modulus
from asymgear.design.model import EQUAL_STRESS, RINGS, TABLES, Design
from asymgear.design.modification import Modification
from asymgear.design.parameter import (
    REQUIRED,
    Parameter,
    Section,
    a_count,
    a_list,
    a_number,
    one_of,
    parameters,
)
from asymgear.design.rating_options import RatingOptions
from asymgear.design.running import DynamicsOptions, WearOptions
from asymgear.design.shaft import Shaft
from asymgear.design.spectrum import LoadCase
