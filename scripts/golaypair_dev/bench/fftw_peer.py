"""What a software-radio user would run in place of the lattice: overlap-save on FFTW."""

import numpy as np
import pyfftw
from numpy.typing import NDArray

from golaypair import Pair

Samples = NDArray[np.complex64]

_BATCH = 1 << 13  # Samples that are transformed by one call, and stay in cache.


class FftwFilters:
    """Ra and Rb in single precision on one thread. They share the forward transform."""

    def __init__(self, pair: Pair, size: int) -> None:
        shape = (max(1, _BATCH // size), size)
        frames, spectra, product, result = (pyfftw.empty_aligned(shape, "F") for _ in range(4))
        flags = ("FFTW_MEASURE", "FFTW_DESTROY_INPUT")
        self._forward = pyfftw.FFTW(frames, spectra, flags=flags)
        self._inverse = pyfftw.FFTW(product, result, direction="FFTW_BACKWARD", flags=flags)
        responses = np.fft.fft(np.conj([pair.a[::-1], pair.b[::-1]]), size) / size
        self._responses = [np.tile(each, (shape[0], 1)).astype(np.complex64) for each in responses]
        self._overlap = pair.length - 1

    def __call__(self, x: Samples) -> Samples:
        forward, inverse, overlap = self._forward, self._inverse, self._overlap
        count, size = forward.input_shape
        hop = size - overlap
        out = np.empty((2, -(-len(x) // (count * hop)), count, hop), np.complex64)
        for batch in range(out.shape[1]):
            start, end = batch * count * hop - overlap, (batch + 1) * count * hop
            piece = x[max(0, start) : end]
            if len(piece) < end - start:
                piece = np.pad(piece, (max(0, -start), max(0, end - len(x))))
            strides = (hop * x.itemsize, x.itemsize)
            forward.input_array[:] = np.ndarray((count, size), x.dtype, piece, strides=strides)
            forward.execute()
            for row, response in enumerate(self._responses):
                np.multiply(forward.output_array, response, out=inverse.input_array)
                inverse.execute()
                out[row, batch] = inverse.output_array[:, overlap:]
        return out.reshape(2, -1)[:, : len(x)]
