from fuzzer import fuzz


def test_mutated_input_gets_a_result_or_a_refusal(tmp_path):
    assert len(fuzz(tmp_path, 0, lambda count: count < 700)) == 8
