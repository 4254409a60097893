"""The ways to find the solar gain: ``calculate(plant, load, resource) -> MethodResult``."""
