from functools import partial

from blinkbox.dsp.time_features import TimeFeatures, TimeFeatureSettings
from blinkbox.openvibe.adapters import FeatureBox
from blinkbox.openvibe.box import Box, BoxSpec, Context, Stage

from ._common import EEG, FEATURES, STEP, WINDOW, window


def create(context: Context) -> Box:
    return FeatureBox(context, partial(TimeFeatures, TimeFeatureSettings(window(context))))


BOX = BoxSpec(
    key="time_features",
    name="Time features",
    category="Features",
    summary="Thirteen time-domain features of each channel",
    description="For each window: kurtosis, skewness, RMS, minimum, maximum, the zero crossings of the signal and of "
    "both derivatives, the variance of both derivatives, and Hjorth's three (Bang, Choi and Park 2013).",
    inputs=(EEG,),
    outputs=(FEATURES,),
    settings=(WINDOW, STEP),
    create=create,
    stage=Stage.FEATURES,
)
