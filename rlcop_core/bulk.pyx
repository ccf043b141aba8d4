"""Scores every row of a sparse matrix."""

from libc.math cimport isfinite
from libc.stdint cimport int32_t, int64_t

from rlcop_core.buffers cimport SparseVector
from rlcop_core.contracts cimport Predictor


def predict_sparse_rows(Predictor predictor not None, const int64_t[::1] indptr, const int32_t[::1] indices,
                        const float[::1] values, float[::1] scores):
    """Fill `scores` from the three arrays of a CSR matrix."""
    cdef SparseVector vector = SparseVector()
    cdef Py_ssize_t row, at
    for row in range(scores.shape[0]):
        vector.clear()
        for at in range(indptr[row], indptr[row + 1]):
            vector.add(indices[at], values[at])
        try:
            scores[row] = predictor.predict(vector)
        except Exception as error:
            raise predictor.fault(error)
        if not isfinite(scores[row]):
            raise predictor.fault(f"predicted {scores[row]}")
