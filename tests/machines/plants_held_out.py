"""Five machines that are only ever measured. No choice in `bayes` may depend on them."""

import numpy as np
from machine import Array, Outputs, plant
from machine import Setting as S

HISS = np.random.RandomState(3).standard_normal(400)


@plant(
    ("arrival", "effort"),
    {"sway": 0.16},
    kp=S(0.05, 2, 0.12, log=True),
    kd=S(0.3, 6, 1.2, log=True),
    damping=S(0, 12, 1.5),
    ramp=S(0.5, 10, 7),
)
def crane(kp: Array, kd: Array, damping: Array, ramp: Array) -> Outputs:
    """A trolley moves 5 m with a load on a rope."""
    dt = 0.08
    place, speed, angle, turn, push, arrival, effort, sway = np.zeros((8, len(kp)))
    for k in range(250):
        wanted = kp * (5 * np.minimum(k * dt / ramp, 1) - place) - kd * speed
        push += (np.clip(wanted + damping * (angle + 0.003 * HISS[k]), -3, 3) - push) * dt / 0.25
        speed += push * dt
        place += speed * dt
        turn -= ((9.81 * angle + push) / 4 + 0.02 * turn) * dt
        angle += turn * dt
        arrival += abs(5 - place - 4 * angle) * dt
        effort += push**2 * dt
        sway = np.maximum(sway, abs(angle))
    return arrival, np.sqrt(effort), sway


@plant(
    ("hours", "flaws"),
    {"pressure": 30.0, "sag": 1.0},
    nozzle=S(180, 260, 215),
    speed=S(20, 200, 40, log=True),
    layer=S(0.08, 0.32, 0.12),
    fan=S(0, 100, 60),
    retraction=S(0, 6, 1),
)
def printer(nozzle: Array, speed: Array, layer: Array, fan: Array, retraction: Array) -> Outputs:
    """A filament printer: cold plastic jams the nozzle, and hot plastic sags."""
    flow = 0.45 * speed * layer
    pressure = 5 + 3.2 * flow**0.8 * np.exp((210 - nozzle + 0.05 * fan) / 35)
    sag = (
        0.3
        * np.exp((nozzle - 205) / 30)
        * (layer / 0.2) ** 0.5
        * (1 + speed / 150)
        / (0.6 + fan / 100)
    )
    strings = 1.5 * np.exp((nozzle - 220) / 25 - retraction / 1.5) + 0.04 * retraction**2
    flaws = (
        14 * layer
        + strings
        + (speed / 110) ** 2
        + 0.8 * sag
        + 1.2 * np.exp((195 + 0.2 * fan - nozzle) / 14)
    )
    return 0.3 + 12 / flow + 0.06 * retraction, flaws, pressure, sag


@plant(
    ("lost", "fatigue", "noise"),
    {"overspeed": 1.2},
    torque=S(0.5, 1.8, 1.5),
    pitch=S(-2, 8, 5),
    gain=S(0.2, 8, 1.5, log=True),
    damper=S(0, 1, 0.1),
)
def turbine(torque: Array, pitch: Array, gain: Array, damper: Array) -> Outputs:
    """A wind turbine's torque law, fine pitch, speed loop and tower damper."""
    tip = 7.5 / torque ** (1 / 3) * (1 - 0.015 * pitch)
    captured = np.exp(-(((tip - 7.6) / 2.6) ** 2) - ((pitch - 0.5) / 14) ** 2)
    lost = 100 * (1 - captured) + 1.5 * damper**2 + 0.8 / gain
    fatigue = (tip / 7) ** 2 * (1 - 0.04 * pitch) * (1 + 0.12 * gain**1.3 / (1 + 3 * damper))
    overspeed = 0.98 + 0.16 * (tip / 7) ** 2 / gain**0.5 + 0.05 * damper + 0.002 * gain**2
    return lost, fatigue, 100 + 50 * np.log10(tip / 7) - 0.3 * pitch + 0.2 * gain, overspeed


@plant(
    ("seconds", "watts"),
    {"lag": 70.0, "winding": 80.0},
    current=S(0.4, 2.5, 1.4),
    acceleration=S(20, 2000, 60, log=True),
    speed=S(2, 40, 5, log=True),
    microsteps=S(0, 5, 1, integer=True),
    holding=S(0.1, 1, 0.8),
)
def stepper(
    current: Array, acceleration: Array, speed: Array, microsteps: Array, holding: Array
) -> Outputs:
    """An axis on a stepper motor, which loses steps as its rotor's lag nears 90 degrees."""
    speed = np.minimum(speed, np.sqrt(3 * acceleration))
    torque = 0.3 * current / np.hypot(1, speed * current / 30)
    rough = 0.06 * current / 2**microsteps / (1 + ((speed - 8) / 4) ** 2)
    lag = 57.3 * np.arcsin(
        np.minimum((0.06 + 4e-4 * acceleration + 0.002 * speed + rough) / torque, 1)
    )
    watts = 2.4 * current**2 * (0.4 + 0.6 * holding**2) + 0.05 * speed + 0.08 * microsteps
    seconds = 3 / speed + speed / acceleration + 0.02 / np.sqrt(holding * current)
    return seconds, watts, lag, 30 + 7 * watts


@plant(
    ("hydrogen", "ageing"),
    {"starving": 1.0, "flooding": 1.0},
    air=S(1.2, 4, 3),
    pressure=S(1, 3, 1.4),
    stack=S(50, 90, 74),
    humidity=S(20, 100, 45),
    purge=S(5, 120, 15, log=True),
    recirculation=S(0, 1, 0.3),
)
def fuel_cell(
    air: Array, pressure: Array, stack: Array, humidity: Array, purge: Array, recirculation: Array
) -> Outputs:
    """A stack at one load, between a dry membrane and flooded channels."""
    water = (humidity / 100 + 0.5 * pressure / air) * np.exp((70 - stack) / 45)
    flooding = 0.2 + 0.4 * water**2 * (1 + purge / 150) / (1 + 0.5 * recirculation)
    starving = (
        0.25 + 0.45 / ((air - 0.9) * np.sqrt(pressure)) + 0.004 * purge * (1 - 0.6 * recirculation)
    )
    volts = (
        0.7 + 0.04 * np.log(pressure) + 0.0015 * (stack - 70) - 0.04 / water - 0.04 * starving**2
    )
    spent = 0.035 * air * (pressure**0.6 - 0.7) + 0.02 * recirculation**2 + 2e-4 * humidity
    ageing = np.exp((stack - 70) / 14) * (1 + 0.4 / water**2) + 0.8 * starving**3 + 0.3 * pressure
    return (
        40 * (1 + 0.6 / purge) / (np.maximum(volts, 0.1) * (1 - spent)),
        ageing,
        starving,
        flooding,
    )
