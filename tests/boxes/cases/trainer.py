from tests.boxes.cases.lda_svm_trainer import trainer_case


def case(folder):
    return trainer_case(folder, "gestures", {"method": "gestures", "options": "window=0.8"}, trials=4)
