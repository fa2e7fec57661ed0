"""Other programs for several channels. Prints nanoseconds for a sample of one channel.

channels.py turbsim        10 by 10 points of IEC Kaimal wind, for 600 s in steps of 0.05 s
channels.py var ORDER      statsmodels' simulate_var, on a fit of three channels
"""
import pathlib
import subprocess
import sys
import tempfile
import timeit

import numpy as np
from statsmodels.tsa.api import VAR

# TurbSim reads one value from each line, in this order, and skips the lines between the sections.
TURBSIM_SECTIONS = [
    "Echo=False RandSeed1=2026 RandSeed2=RNSNLW WrBHHTP=False WrFHHTP=False WrADHH=False WrADFF=True WrBLFF=False"
    " WrADTWR=False WrHAWCFF=False WrFMTFF=False WrACT=False ScaleIEC=0",
    "NumGrid_Z=10 NumGrid_Y=10 TimeStep=0.05 AnalysisTime=600 UsableTime=ALL HubHt=90 GridHeight=90 GridWidth=90 VFlowAng=0 HFlowAng=0",
    "TurbModel=IECKAI UserFile=unused IECstandard=1-Ed3 IECturbc=B IEC_WindType=NTM ETMc=default WindProfileType=PL"
    " ProfileFile=unused RefHt=90 URef=10 ZJetMax=350 PLExp=default Z0=default",
    "Latitude=default RICH_NO=0.05 UStar=default ZI=default PC_UW=default PC_UV=default PC_VW=default",
    'SCMod1=IEC SCMod2=IEC SCMod3=IEC InCDec1="12,0.000353" InCDec2="12,0.000353" InCDec3="12,0.000353" CohExp=default',
    "CTEventPath=unused CTEventFile=les Randomize=False DistScl=1 CTLy=0.5 CTLz=0.5 CTStartTime=30",
]


def turbsim():
    """It always makes three components of the wind. Each is given the IEC coherence, and counts as 100 channels."""
    lines = ["TurbSim input"]
    for section in TURBSIM_SECTIONS:
        lines += ["", "---"] + ["{1} {0}".format(*setting.split("=")) for setting in section.split()]
    program = pathlib.Path(sys.executable).with_name("turbsim")
    with tempfile.TemporaryDirectory() as folder:
        pathlib.Path(folder, "wind.inp").write_text("\n".join(lines) + "\n")
        seconds = min(timeit.repeat(lambda: subprocess.run([program, "wind.inp"], cwd=folder, check=True, capture_output=True), number=1, repeat=3))
    return seconds / (3 * 100 * 12_000)


def var(order):
    steps = 20_000
    fit = VAR(np.random.default_rng(2026).standard_normal((2000, 3))).fit(order)
    return min(timeit.repeat(lambda: fit.simulate_var(steps), number=1, repeat=5)) / (3 * steps)


if __name__ == "__main__":
    print(1e9 * (turbsim() if sys.argv[1] == "turbsim" else var(int(sys.argv[2]))))
