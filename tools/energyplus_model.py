"""One of our plants as an EnergyPlus model (epJSON), and its weather as an EPW file.

Collectors, pipes, exchanger, controller, tanks and tempering are EnergyPlus's own objects. Its tanks have only two
pairs of ports, so the drinking water ring of ``dwelling_backup`` is a loss from the top third of the tank.
"""

import math
from collections import defaultdict
from typing import Any

import numpy as np

from cheq.validation._plants import Inputs
from solarcore.climate import sun
from solarcore.climate.hours import FIRST_DAY_OF_MONTH, MONTH_OF_DAY
from solarcore.climate.resource import weather_year
from solarcore.climate.types import Site
from solarcore.components import exchanger, pipes, tank
from solarcore.methods import hourly
from solarcore.methods.hourly import _prepare
from solarcore.methods.hourly.draws import draw_profile
from solarcore.plant import Pipe
from solarcore.units import DAYS_IN_MONTH, WATER_CP_J_KG_K, WATER_KWH_L_K

OUTPUTS = (
    "Surface Outside Face Incident Solar Radiation Rate per Area",
    "Solar Collector Heat Transfer Energy",
    "Water Use Equipment Heating Energy",
    "Water Heater Heating Energy",
    "Water Heater Heat Loss Energy",
    "Pipe Fluid Heat Transfer Energy",
)
_M3_S_PER_W_K = 1 / (1000 * WATER_CP_J_KG_K)
_RECIRCULATION_DROP_K = 0.5
"""Small, as the gross demand has the whole loop at the set point."""
_INSULATION_M = 0.25
"""EnergyPlus takes insulation as a flat layer. One this thick leaves the air's film little say in the stated W/K."""

Part = tuple[str, str, str, str]
"""A component's type and name, and its inlet and outlet nodes."""


def weather_text(site: Site) -> str:
    """The site's year as we read it, at the longitude on which Greenwich time is the time of its hours."""
    year = weather_year(site)
    to_sun = sun.direction(year.sun_zenith_deg, year.sun_azimuth_deg)
    solar_time_h = 12 + np.arcsin((to_sun[1] / np.cos(sun.DECLINATION_RAD))[12::24]) / sun.HOUR_RAD
    longitude_deg = 15 * float(np.mean(solar_time_h - 12.5))
    normal_w_m2 = np.clip((year.ghi_w_m2 - year.dhi_w_m2) / np.maximum(to_sun[2], 0.05), 0, 1100)
    lines = [
        f"LOCATION,site,-,ESP,-,0,{year.latitude_deg},{longitude_deg:.2f},0,0",
        *("DESIGN CONDITIONS,0", "TYPICAL/EXTREME PERIODS,0", "GROUND TEMPERATURES,0"),
        *("HOLIDAYS/DAYLIGHT SAVINGS,No,0,0,0", "COMMENTS 1,", "COMMENTS 2,", "DATA PERIODS,1,1,Data,Monday,1/1,12/31"),
    ]
    for index, air_c in enumerate(year.t_ambient_c):
        day, hour = divmod(index, 24)
        month = MONTH_OF_DAY[day]
        light = f"{year.ghi_w_m2[index]:.0f},{normal_w_m2[index]:.0f},{year.dhi_w_m2[index]:.0f}"
        lines.append(
            f"2001,{month + 1},{day - FIRST_DAY_OF_MONTH[month] + 1},{hour + 1},60,-,{air_c:.1f},{air_c - 10:.1f},50,"
            f"101325,0,0,300,{light},0,0,0,0,0,3,0,0,20,77777,9,999999999,0,0,0,88,0,0,0"
        )
    return "\n".join(lines) + "\n"


class _Model:
    def __init__(self) -> None:
        self.objects: dict[str, dict[str, dict[str, Any]]] = defaultdict(dict)

    def add(self, kind: str, name: str, /, **fields: Any) -> str:
        self.objects[kind].setdefault(name, {}).update(fields)
        return name

    def constant(self, value: float) -> str:
        return self.add("Schedule:Constant", f"always {value}", hourly_value=value)

    def schedule(self, name: str, by_month_and_hour: Any) -> str:
        data: list[str | float] = []
        for month, values in enumerate(np.broadcast_to(by_month_and_hour, (12, 24))):
            data += [f"Through: {month + 1}/{DAYS_IN_MONTH[month]}", "For: AllDays"]
            for hour, value in enumerate(values):
                data += [f"Until: {hour + 1}:00", float(value)]
        return self.add("Schedule:Compact", name, data=[{"field": field} for field in data])

    def part(self, kind: str, name: str, port: str = "", /, **fields: Any) -> Part:
        """``port`` is the prefix of the fields that name its two nodes."""
        inlet, outlet = f"{name} {port}in", f"{name} {port}out"
        self.add(kind, name, **{f"{port}inlet_node_name": inlet, f"{port}outlet_node_name": outlet}, **fields)
        return kind, name, inlet, outlet

    def _branch(self, name: str, parts: list[Part]) -> str:
        """Joins the parts, by giving each the outlet of the one before as its inlet."""
        components, before = [], parts[0][2]
        for kind, part, inlet, outlet in parts:
            fields = self.objects[kind][part]
            fields.update({field: before for field, value in fields.items() if value == inlet})
            keys = ("object_type", "name", "inlet_node_name", "outlet_node_name")
            components.append({f"component_{k}": v for k, v in zip(keys, (kind, part, before, outlet), strict=True)})
            before = outlet
        return self.add("Branch", name, components=components)

    def loop(self, name: str, flow_m3_s: float, supply: list[Part], *demands: list[Part], **fields: Any) -> None:
        """A pump that heats nothing and the supply's parts in series, then the demands in parallel."""
        pump = self.part(
            "Pump:VariableSpeed",
            f"{name} pump",
            design_maximum_flow_rate=flow_m3_s,
            design_pump_head=1,
            design_power_consumption="Autosize",
            design_minimum_flow_rate=0,
            pump_control_type="Intermittent",
        )
        supply = [pump, *supply]
        first, last = (self.part("Pipe:Adiabatic", f"{name} {end}") for end in ("first", "last"))
        inlet, outlet = self._branch(f"{name} inlet", [first]), self._branch(f"{name} outlet", [last])
        branches = [self._branch(f"{name} demand {number}", parts) for number, parts in enumerate(demands)]
        splits = [{"outlet_branch_name": branch} for branch in branches]
        joins = [{"inlet_branch_name": branch} for branch in branches]
        self.add("Connector:Splitter", f"{name} splitter", inlet_branch_name=inlet, branches=splits)
        self.add("Connector:Mixer", f"{name} mixer", outlet_branch_name=outlet, branches=joins)
        self.add(
            "ConnectorList",
            name,
            connector_1_object_type="Connector:Splitter",
            connector_1_name=f"{name} splitter",
            connector_2_object_type="Connector:Mixer",
            connector_2_name=f"{name} mixer",
        )
        sides = {"supply": [self._branch(f"{name} supply", supply)], "demand": [inlet, *branches, outlet]}
        for side, names in sides.items():
            self.add("BranchList", f"{name} {side}", branches=[{"branch_name": branch} for branch in names])
        self.add(
            "SetpointManager:Scheduled",
            name,
            control_variable="Temperature",
            schedule_name=self.constant(60),
            setpoint_node_or_nodelist_name=supply[-1][3],
        )
        self.add("PlantEquipmentList", name, equipment=[])
        self.add("PlantEquipmentOperation:Uncontrolled", name, equipment_list_name=name)
        self.add(
            "PlantEquipmentOperationSchemes",
            name,
            control_scheme_1_object_type="PlantEquipmentOperation:Uncontrolled",
            control_scheme_1_name=name,
            control_scheme_1_schedule_name=self.constant(1),
        )
        self.add(
            "PlantLoop",
            name,
            fluid_type="Water",
            plant_equipment_operation_scheme_name=name,
            loop_temperature_setpoint_node_name=supply[-1][3],
            maximum_loop_temperature=200,
            minimum_loop_temperature=-30,
            maximum_loop_flow_rate=flow_m3_s,
            plant_loop_volume=flow_m3_s,
            plant_side_inlet_node_name=pump[2],
            plant_side_outlet_node_name=supply[-1][3],
            plant_side_branch_list_name=f"{name} supply",
            demand_side_inlet_node_name=first[2],
            demand_side_outlet_node_name=last[3],
            demand_side_branch_list_name=f"{name} demand",
            demand_side_connector_list_name=name,
            **fields,
        )

    def pipe(self, name: str, pipe: Pipe, room_c: float | None = None, share: float = 1.0) -> Part:
        """Insulated copper, outdoors unless a room's temperature is given."""
        bore_m, outer_m = pipes.bore_mm(pipe.diameter_mm) / 1000, pipe.diameter_mm / 1000
        w_m2_k = pipe.ua_w_k / (pipe.length_m * math.pi * (outer_m + 2 * _INSULATION_M))
        layers = {
            "outside_layer": (_INSULATION_M, w_m2_k * _INSULATION_M, 1, 100),
            "layer_2": ((outer_m - bore_m) / 2, 400, 8940, 385),
        }
        for layer, values in layers.items():
            fields = dict(zip(("thickness", "conductivity", "density", "specific_heat"), values, strict=True))
            self.add("Construction", name, **{layer: self.add("Material", name + layer, roughness="Smooth", **fields)})
        sizes = {"construction_name": name, "pipe_inside_diameter": bore_m, "pipe_length": share * pipe.length_m}
        if room_c is None:
            self.add("OutdoorAir:Node", "air")
            return self.part("Pipe:Outdoor", name, "fluid_", ambient_temperature_outdoor_air_node_name="air", **sizes)
        return self.part(
            "Pipe:Indoor",
            name,
            "fluid_",
            environment_type="Schedule",
            ambient_temperature_schedule_name=self.constant(room_c),
            ambient_air_velocity_schedule_name=self.constant(3),
            **sizes,
        )

    def circulation(self, name: str, pipe: Pipe, room_c: float, flow_m3_s: float) -> list[Part]:
        """A pipe with a steady flow, which a load of no heat asks for."""
        flow = {"peak_flow_rate": flow_m3_s, "flow_rate_fraction_schedule_name": self.constant(1)}
        asks = self.part("LoadProfile:Plant", f"{name} flow", load_schedule_name=self.constant(0), **flow)
        return [asks, self.pipe(name, pipe, room_c)]


def _solar_tank(model: _Model, given: Inputs) -> Part:
    """Its ports for the taps. It has no heater."""
    plant = given.plant
    height_m = (4 * plant.storage_l / 1000 * tank.HEIGHT_TO_DIAMETER**2 / math.pi) ** (1 / 3)
    fields: dict[str, Any] = {}
    for heater in ("heater_1", "heater_2"):
        fields |= {f"{heater}_capacity": 0, f"{heater}_height": 0}
        fields[f"{heater}_setpoint_temperature_schedule_name"] = model.constant(plant.room_c)
    if plant.system == "dwelling_backup" and plant.distribution_pipe:
        fields |= {f"node_{n}_additional_loss_coefficient": plant.distribution_pipe.ua_w_k / 3 for n in (1, 2, 3)}
    skin_w_m2_k = plant.storage_ua_w_k / tank.surface_m2(plant.storage_l)
    return model.part(
        "WaterHeater:Stratified",
        "solar tank",
        "use_side_",
        tank_volume=plant.storage_l / 1000,
        tank_height=height_m,
        maximum_temperature_limit=99,
        heater_fuel_type="Electricity",
        heater_thermal_efficiency=1,
        ambient_temperature_indicator="Schedule",
        ambient_temperature_schedule_name=model.constant(plant.room_c),
        uniform_skin_loss_coefficient_per_unit_area_to_ambient_temperature=skin_w_m2_k,
        use_side_inlet_height=0,
        use_side_outlet_height=height_m,
        source_side_inlet_height=height_m * (0.3 if plant.parts.exchanger == "coil" else 0.63),
        source_side_outlet_height=0,
        number_of_nodes=hourly.NODES,
        **fields,
    )


def _collector_loops(model: _Model, given: Inputs, tank_top: str) -> None:
    plant, collector = given.plant, given.plant.collector
    flow_w_k = plant.flow_kg_s * plant.fluid_cp_j_kg_k
    flow_m3_s = flow_w_k * _M3_S_PER_W_K
    model.add(
        "Shading:Site",
        "plane",
        azimuth_angle=180 + plant.azimuth_deg,
        tilt_angle=plant.tilt_deg,
        **{f"starting_{axis}_coordinate": 1 for axis in "xyz"},
        length=plant.area_m2 / 2,
        height=2,
    )
    model.add(
        "SolarCollectorPerformance:FlatPlate",
        "curve",
        gross_area=plant.area_m2,
        test_flow_rate=flow_m3_s,
        test_correlation_type="Average",
        coefficient_1_of_efficiency_equation=collector.eta0,
        coefficient_2_of_efficiency_equation=-collector.a1,
        coefficient_3_of_efficiency_equation=-collector.a2,
        coefficient_2_of_incident_angle_modifier=float(collector.beam_modifier(np.array([0.5]))[0]) - 1,
        coefficient_3_of_incident_angle_modifier=0,
    )
    field = model.part(
        "SolarCollector:FlatPlate:Water",
        "field",
        solarcollectorperformance_name="curve",
        surface_name="plane",
        maximum_flow_rate=flow_m3_s,
    )
    out, back = ([model.pipe(name, plant.primary_pipe, share=0.5)] for name in ("out", "back"))
    if plant.parts.dwelling_part == "tank" and plant.distribution_pipe:
        out.insert(0, model.pipe("risers out", plant.distribution_pipe, plant.room_c, 0.5))
        back.append(model.pipe("risers back", plant.distribution_pipe, plant.room_c, 0.5))

    coil = plant.parts.exchanger == "coil"
    charged = model.part(
        "WaterHeater:Stratified",
        "solar tank",
        "source_side_",
        source_side_effectiveness=exchanger.coil_effectiveness(plant.exchanger_w_k, flow_w_k) if coil else 1,
        source_side_design_flow_rate=flow_m3_s,
        source_side_flow_control_mode="StorageTank",
    )
    managers = {
        "AvailabilityManager:HighTemperatureTurnOff": {
            "sensor_node_name": tank_top,
            "temperature": plant.storage_max_c,
        },
        "AvailabilityManager:DifferentialThermostat": {
            "hot_node_name": field[3],
            "cold_node_name": charged[3],
            "temperature_difference_on_limit": _prepare.START_K,
            "temperature_difference_off_limit": _prepare.STOP_K,
        },
    }

    def controlled_loop(name: str, supply: Part, demand: list[Part]) -> None:
        listed = [
            {"availability_manager_object_type": kind, "availability_manager_name": model.add(kind, name, **fields)}
            for kind, fields in managers.items()
        ]
        model.add("AvailabilityManagerAssignmentList", name, managers=listed)
        model.loop(name, flow_m3_s, [supply], demand, availability_manager_list_name=name)

    if not coil:
        kind = "HeatExchanger:FluidToFluid"
        rating = {
            "heat_exchange_model_type": "CounterFlow",
            "heat_exchanger_u_factor_times_area_value": plant.exchanger_w_k,
        }
        flows = {f"loop_{side}_side_design_flow_rate": flow_m3_s for side in ("supply", "demand")}
        secondary = model.part(kind, "plates", "loop_demand_side_", control_type="UncontrolledOn", **rating, **flows)
        controlled_loop("secondary", charged, [secondary])
        charged = model.part(kind, "plates", "loop_supply_side_")
    controlled_loop("primary", charged, [*out, field, *back])


def _tap_loops(model: _Model, given: Inputs, solar_tank: Part) -> None:
    """With no backup tank, the heat that reaches the taps is the sun's, and an instantaneous heater adds the rest."""
    plant, load, resource = given
    mains_c = np.array(resource.site.climate.t_mains_c)[:, None]
    lift_k = plant.set_point_c - mains_c
    litres_day = (np.array(load.drawn_kwh) / DAYS_IN_MONTH)[:, None] / (WATER_KWH_L_K * lift_k)
    # An exchanger of effectiveness ε takes from the tank what ε of the water would take by passing through it.
    effectiveness = _prepare._tap_effectiveness(plant, _prepare.drivers_for(*given, resource.plane.beam_w_m2))
    draw_m3_s = effectiveness * litres_day * draw_profile(load.use_shares) / 3.6e6
    flow_m3_s, mains = float(draw_m3_s.max()), model.schedule("mains", mains_c)
    model.add(
        "WaterUse:Equipment",
        "taps",
        peak_flow_rate=flow_m3_s,
        flow_rate_fraction_schedule_name=model.schedule("draw", draw_m3_s / flow_m3_s),
        target_temperature_schedule_name=model.schedule("target", mains_c + lift_k / effectiveness),
    )
    connections = [{"water_use_equipment_name": "taps"}]
    demands = [
        [
            model.part(
                "WaterUse:Connections",
                "taps",
                cold_water_supply_temperature_schedule_name=mains,
                connections=connections,
            )
        ]
    ]
    supply, loop = [solar_tank], plant.distribution_pipe
    if loop and plant.parts.dwelling_part == "exchanger":
        ring_m3_s = _prepare._RING_FLOW_PER_LOSS * loop.ua_w_k * _M3_S_PER_W_K
        demands.append(model.circulation("ring", loop, plant.room_c, ring_m3_s))
        flow_m3_s += ring_m3_s
    model.add(*solar_tank[:2], use_side_design_flow_rate=flow_m3_s)
    if plant.backup_tank_l:
        backup = model.part(
            "WaterHeater:Mixed",
            "backup",
            "use_side_",
            tank_volume=plant.backup_tank_l / 1000,
            setpoint_temperature_schedule_name=model.constant(plant.set_point_c),
            maximum_temperature_limit=99,
            heater_control_type="Modulate",
            heater_maximum_capacity=1e6,
            heater_minimum_capacity=0,
            heater_fuel_type="Electricity",
            heater_thermal_efficiency=1,
            ambient_temperature_indicator="Schedule",
            ambient_temperature_schedule_name=model.constant(plant.room_c),
            **{
                f"{when}_cycle_loss_coefficient_to_ambient_temperature": plant.backup_tank_ua_w_k
                for when in ("on", "off")
            },
            use_side_design_flow_rate=flow_m3_s,
        )
        supply.append(backup)
    model.loop("taps", flow_m3_s, supply, *demands)
    if loop := plant.recirculation:
        flow_m3_s = loop.ua_w_k * (plant.set_point_c - plant.room_c) / _RECIRCULATION_DROP_K * _M3_S_PER_W_K
        ports = {"source_side_design_flow_rate": flow_m3_s, "source_side_flow_control_mode": "StorageTank"}
        returns = model.part("WaterHeater:Mixed", "backup", "source_side_", **ports)
        model.loop("recirculation", flow_m3_s, [returns], model.circulation("loop", loop, plant.room_c, flow_m3_s))


def model_of(given: Inputs, last_month: int = 12) -> dict[str, Any]:
    """At our time step, from 1 January."""
    model = _Model()
    model.add("Building", "none", solar_distribution="FullExterior")
    model.add(
        "GlobalGeometryRules",
        "rules",
        starting_vertex_position="UpperLeftCorner",
        vertex_entry_direction="Counterclockwise",
        coordinate_system="World",
    )
    model.add("SimulationControl", "control", run_simulation_for_sizing_periods="No")
    model.add("Timestep", "step", number_of_timesteps_per_hour=hourly.STEPS_PER_HOUR)
    model.add("ShadowCalculation", "sun", shading_calculation_update_frequency=5)
    end = {"end_month": last_month, "end_day_of_month": DAYS_IN_MONTH[last_month - 1]}
    model.add("RunPeriod", "year", begin_month=1, begin_day_of_month=1, **end)
    solar_tank = _solar_tank(model, given)
    _collector_loops(model, given, solar_tank[3])
    _tap_loops(model, given, solar_tank)
    for name in OUTPUTS:
        model.add("Output:Variable", name, key_value="*", variable_name=name, reporting_frequency="RunPeriod")
    return model.objects
