import numpy as np
import pytest
from sklearn.discriminant_analysis import LinearDiscriminantAnalysis
from sklearn.svm import SVC

from blinkbox.learn.lda import best_threshold, discriminant_vectors
from blinkbox.learn.svm import KERNELS, Svm, fit_svm


def clouds(classes):
    random, labels = np.random.default_rng(0), np.arange(120) % classes
    return (random.normal(size=(classes, 5))[labels] + random.normal(size=(120, 5))) @ random.normal(
        size=(5, 5)
    ), labels


@pytest.mark.parametrize("classes", [2, 4])
@pytest.mark.parametrize("kernel", KERNELS)
def test_numpy_predicts_what_scikit_learn_does(kernel, classes):
    features, labels = clouds(classes)
    options = {"kernel": "poly", "coef0": 1} if kernel == "polynomial" else {"kernel": kernel}
    peer = SVC(class_weight="balanced", decision_function_shape="ovo", **options).fit(features, labels)
    ours, unseen = Svm(fit_svm(features, labels, kernel), 5, classes), 0.8 * features
    expected = peer.decision_function(unseen).reshape(120, -1) * (1 if classes == 2 else -1)
    np.testing.assert_allclose(ours.scores(unseen), expected, atol=1e-8)
    peer.set_params(decision_function_shape="ovr", break_ties=True)
    np.testing.assert_array_equal(ours.probabilities(unseen).argmax(axis=1), peer.predict(unseen))


def test_the_first_axis_is_fishers_and_the_rest_are_orthogonal():
    features, labels = clouds(2)
    axes, fisher = (
        discriminant_vectors(features, labels, 4, 0),
        LinearDiscriminantAnalysis().fit(features, labels).coef_[0],
    )
    np.testing.assert_allclose(axes[:, 0], fisher / np.linalg.norm(fisher), atol=1e-6)
    np.testing.assert_allclose(axes.T @ axes, np.eye(4), atol=1e-9)


def test_the_threshold_weighs_both_error_rates_equally():
    assert best_threshold(np.arange(10.0), np.array([0, 0, 0, 0, 0, 1, 0, 0, 0, 1])) == 4.5
