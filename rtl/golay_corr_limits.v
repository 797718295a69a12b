// Private to golay_corr and golay_compress.
// Stops elaboration, by the name of a missing module, if a parameter of golay_corr is illegal.
//
// Cost     None.

`default_nettype none

module golay_corr_limits #(
    parameter integer N = 1,
    parameter integer LANES = 1,
    parameter integer IN_WIDTH = 2,
    parameter integer OUT_WIDTH = 3,
    parameter integer NEEDED_WIDTH = 3,
    parameter integer COEF_WIDTH = 2,
    parameter integer RING = 0,
    parameter integer REAL = 0,
    parameter integer SAMPLES_PER_CHIP = 1,
    parameter integer BACKPRESSURE = 1,
    parameter integer RUNTIME_DELAYS = 0,
    parameter integer RUNTIME_WEIGHTS = 0,
    parameter integer ROUND = 0,
    parameter [4*(N+1)-1:0] KIND = 0,
    parameter integer EXTRA_REGISTERS = 0
) ();

  genvar k;
  generate
    if (N < 1 || N > 24) begin : bad_n
      golay_error_N_must_be_1_to_24 error ();
    end
    if (LANES < 1 || (LANES & (LANES - 1)) != 0) begin : bad_lanes
      golay_error_LANES_must_be_a_power_of_two error ();
    end
    if (IN_WIDTH < 2) begin : bad_in_width
      golay_error_IN_WIDTH_must_be_at_least_2 error ();
    end
    if (OUT_WIDTH < NEEDED_WIDTH) begin : bad_out_width
      golay_error_OUT_WIDTH_must_hold_the_result error ();
    end
    if (NEEDED_WIDTH < 2) begin : bad_drop
      golay_error_DROP_must_leave_2_bits error ();
    end
    if (COEF_WIDTH < 2) begin : bad_coef_width
      golay_error_COEF_WIDTH_must_be_at_least_2 error ();
    end
    if (SAMPLES_PER_CHIP < 1 || SAMPLES_PER_CHIP > 1 << (30 - N)) begin : bad_samples_per_chip
      golay_error_SAMPLES_PER_CHIP_must_be_positive_and_fit_30_bits error ();
    end
    if (RING != 0 && RING != 1) begin : bad_ring
      golay_error_RING_must_be_0_or_1 error ();
    end
    if (REAL != 0 && REAL != 1) begin : bad_real
      golay_error_REAL_must_be_0_or_1 error ();
    end
    if (BACKPRESSURE != 0 && BACKPRESSURE != 1) begin : bad_backpressure
      golay_error_BACKPRESSURE_must_be_0_or_1 error ();
    end
    if (RUNTIME_DELAYS != 0 && RUNTIME_DELAYS != 1) begin : bad_runtime_delays
      golay_error_RUNTIME_DELAYS_must_be_0_or_1 error ();
    end
    if (RUNTIME_WEIGHTS != 0 && RUNTIME_WEIGHTS != 1) begin : bad_runtime_weights
      golay_error_RUNTIME_WEIGHTS_must_be_0_or_1 error ();
    end
    if (EXTRA_REGISTERS != 0 && EXTRA_REGISTERS != 1) begin : bad_extra_registers
      golay_error_EXTRA_REGISTERS_must_be_0_or_1 error ();
    end
    if (ROUND != 0 && ROUND != 1) begin : bad_round
      golay_error_ROUND_must_be_0_or_1 error ();
    end
    for (k = 0; k <= N; k = k + 1) begin : stage
      if (KIND[4*k+:4] > 2) begin : bad_kind
        golay_error_KIND_must_be_0_1_or_2 error ();
      end
      if (KIND[4*k+:4] == 1 && RING != 0) begin : bad_unit
        golay_error_KIND_1_needs_RING_0 error ();
      end
    end
  endgenerate

endmodule

`default_nettype wire
