"""Collector fields for process heat: collectors in series give the temperature, and lines in parallel the heat.

The method is that of Martínez-Rodríguez, Fuentes-Silva, Lizárraga-Morazán and Picón-Núñez, Energies 12 (2019) 570.
:func:`solarcore.fields.study.design_field` runs all of it.
"""
