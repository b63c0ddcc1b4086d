"""Six further machines that `bayes` was tuned on. Some start close to a limit."""

import numpy as np
from machine import Array, Outputs, plant
from machine import Setting as S

HISS = np.random.RandomState(2).standard_normal(400)


@plant(
    ("minutes", "energy"),
    {"suction": 6.0, "shaking": 4.5},
    speed=S(600, 3000, 1300),
    valve=S(0.15, 1, 0.35),
    vane=S(-15, 25, -5),
)
def pump(speed: Array, valve: Array, vane: Array) -> Outputs:
    """Filling a tank. The frame resonates at one speed, and a high flow cavitates."""
    n = speed / 2000
    flow = n * (1 + 0.006 * vane) * np.sqrt(1 / (0.5 + 0.25 / valve**2))
    off = flow / n - 0.9 - 0.01 * vane
    power = 0.12 + n**3 * (0.45 + 0.4 * flow / n + 0.8 * off**2 + 0.0006 * (vane - 8) ** 2)
    shaking = 1 + n**2 * (0.8 + 3 * off**2) + 1.2 / (1 + ((speed - 1750) / 200) ** 2)
    return 10 / flow, power / flow, 1 + 2.6 * flow**2 + 0.6 * n**2, shaking


@plant(
    ("seconds", "roughness"),
    {"lens": 70.0, "dross": 1.0},
    power=S(200, 2000, 900),
    feed=S(5, 120, 12, log=True),
    focus=S(-3, 3, 0.8),
    gas=S(2, 20, 9),
    pulses=S(0.5, 20, 2, log=True),
)
def cutter(power: Array, feed: Array, focus: Array, gas: Array, pulses: Array) -> Outputs:
    """A laser on sheet steel. Too little energy for the feed leaves dross."""
    dose = power / feed / (1 + 0.15 * (focus + 0.8) ** 2) / 14
    dross = 0.15 + 0.8 / dose**2 * (10 / gas) ** 0.5 + 0.02 * np.log(dose) ** 2
    roughness = 2 + 0.25 * feed / pulses + 0.8 * np.log(pulses / 3) ** 2 + 1.5 * np.sqrt(dose)
    roughness = roughness + 0.02 * (gas - 12) ** 2 + 0.07 * feed
    return 3 + 600 / feed, roughness, 25 + 0.034 * power * (1 + 0.02 * pulses) - 0.5 * gas, dross


@plant(
    ("minutes", "wear", "finish"),
    {"spindle": 5.0},
    speed=S(60, 400, 120, log=True),
    feed=S(0.05, 0.6, 0.12, log=True),
    passes=S(1, 8, 6, integer=True),
    coolant=S(0, 20, 4),
)
def lathe(speed: Array, feed: Array, passes: Array, coolant: Array) -> Outputs:
    """Turning 6 mm off a shaft."""
    depth, cutting = 6 / passes, 30 * passes / (speed * feed)
    life = (330 / speed) ** 3 / feed**0.9 / depth**0.5 * (1 + 0.8 * coolant / (6 + coolant))
    finish = 0.3 + 35 * feed**2 + 60 / speed * np.sqrt(depth) + 0.002 * (coolant - 10) ** 2
    spindle = 0.4 + 0.03 * coolant + speed * depth * feed**0.75 / 36
    return cutting + 0.25 * passes, cutting / life, finish, spindle


@plant(
    ("error", "current"),
    {"swing": 1.3},
    kp=S(1.5, 30, 2.5, log=True),
    kd=S(0.03, 1, 0.2, log=True),
    ki=S(0.5, 100, 1.5, log=True),
    smoothing=S(0.002, 0.05, 0.006, log=True),
    weight=S(0, 1, 0.3),
)
def levitator(kp: Array, kd: Array, ki: Array, smoothing: Array, weight: Array) -> Outputs:
    """A ball under a magnet, which falls without control: a step, then a push."""
    dt = 0.004
    place, speed, coil, seen, total, error, current, swing = np.zeros((8, len(kp)))
    for k in range(250):
        slope = (place + 0.004 * HISS[k] - seen) / (smoothing + dt)
        seen += slope * dt
        total += (1 - seen) * dt
        drive = np.clip(kp * (weight - seen) + ki * total - kd * slope, -12, 12)
        coil += (drive - coil) * dt / 0.012
        speed += 200 * (coil + 0.8 * place - 0.4 * (k > 140)) * dt
        place = np.clip(place + speed * dt, -3, 3)
        error += abs(1 - place) / 250
        current += (drive + 0.8 * place) ** 2 / 250
        swing = np.maximum(swing, place)
    return error, np.sqrt(current), swing


@plant(
    ("waste", "cost"),
    {"hottest": 140.0},
    jacket=S(50, 130, 75),
    minutes=S(5, 120, 20, log=True),
    catalyst=S(0.1, 3, 0.4, log=True),
    strength=S(0.5, 4, 1.2),
    stirring=S(100, 900, 300),
    excess=S(1, 2.5, 1.1),
)
def reactor(
    jacket: Array, minutes: Array, catalyst: Array, strength: Array, stirring: Array, excess: Array
) -> Outputs:
    """A batch that gives off heat, and whose product decays when it is hot."""
    rate = 0.03 * catalyst**0.7 * excess * np.exp((jacket - 80) / 22)
    rise = 420 * rate * strength / (1 + stirring / 150) / (1 + rate)
    made = 1 - np.exp(-rate * minutes * np.exp(rise / 90) * stirring / (stirring + 120))
    kept = np.exp(-minutes * 4e-4 * np.exp((jacket + 0.4 * rise - 80) / 20))
    cost = (
        (2 + 0.04 * minutes * (1 + (stirring / 600) ** 3)) / strength
        + 1.2 * catalyst
        + 1.5 * excess
    )
    return 100 * (1 - made * kept), cost, jacket + rise


@plant(
    ("distortion", "watts"),
    {"junction": 110.0},
    bias=S(10, 300, 170),
    supply=S(12, 36, 27),
    load=S(-1, 1, -0.3),
    backoff=S(0, 6, 2),
    fan=S(0, 1, 0.5),
)
def amplifier(bias: Array, supply: Array, load: Array, backoff: Array, fan: Array) -> Outputs:
    """A radio's output stage, delivered running close to its thermal limit."""
    mismatch = (load - 0.2 - 0.01 * (supply - 24)) ** 2
    clipping = 0.02 * (20 / supply) ** 4 * 10 ** (-backoff / 8) * (1 + 3 * mismatch)
    crossover = 0.004 * (1 + 5 * np.log(bias / 140) ** 2)
    heat = supply * (bias / 1000 + 0.16 * (1 + 0.8 * mismatch) * (1 + 0.02 * backoff**2))
    return (
        20 * np.log10(clipping + crossover),
        heat + 2.5 * fan**3,
        30 + heat * (3.5 + 7 / (1 + 2 * fan)),
    )
