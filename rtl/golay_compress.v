// Pulse compression: from the responses to a and to b, Ra + Rb for a Golay pair and for its mate.
//
// Lattice  golay_corr's, transposed. From (p, q) = (xa, xb), stage k delays p by SAMPLES_PER_CHIP *
//          2^(P(k)-1) samples (stage 0 not at all) and forms p' = conj(C) p - S q, q' = conj(S) p
//          + C q. The stages hold the pair's matrices from the last to the first, with -conj(S).
// Data     A lane in is xa.I, xa.Q, xb.I, xb.Q (xa, xb with REAL). A lane out is I and Q of the
//          pair's sum, then of the mate's. Each has a whole-byte field. tlast travels with its beat.
// Latency  One clock a stage (three if general), and one for BACKPRESSURE. One beat a clock.
// Reset    Drops the beats in flight. History reads zero.
// Cost     Four adders a lane for a sign or unit stage. See docs/golay_compress.md.

`default_nettype none

module golay_compress #(
    parameter integer N = 7,  // the length is 2^N; 1 to 24
    parameter integer LANES = 1,  // samples a beat; a power of two
    parameter integer IN_WIDTH = 12,  // bits of each value in; 2 or more
    parameter integer OUT_WIDTH = 20,  // at least what the last stage needs
    parameter integer COEF_WIDTH = 2,  // bits of each part of C and S; 2 or more
    parameter integer RING = 0,  // 0: x + jy; 1: x + y exp(j pi/3)
    parameter integer REAL = 0,  // 1: the inputs have no Q
    parameter integer SAMPLES_PER_CHIP = 1,  // multiplies every delay
    parameter integer BACKPRESSURE = 1,  // 0: m_axis_tready is ignored, and there is no queue
    parameter integer RAM_DEPTH = 16,  // a delay of this many beats or more is in RAM
    parameter integer BLOCK_DEPTH = 1024,  // from this many in one RAM, not a chain of small ones
    parameter integer FRACTION_BITS = 0,  // of a general stage's weights; it rounds them off again
    // Lists, with the first stage at the low end. The default is 802.11ad, length 128.
    parameter [8*N-1:0] P = 56'h01_04_02_03_05_06_07,  // a permutation of 1 to N, a byte each
    parameter [4*(N+1)-1:0] KIND = 0,  // 0: sign; 1: unit; 2: general
    parameter [4*COEF_WIDTH*(N+1)-1:0] WEIGHTS = 64'h31_11_11_11_11_31_31_11  // C.I, C.Q, S.I, S.Q
) (
    input wire clk,
    input wire rst,

    // Padding bits are ignored.
    // verilator lint_off UNUSEDSIGNAL
    input  wire [LANES*(4-2*REAL)*8*((IN_WIDTH+7)/8)-1:0] s_axis_tdata,
    // verilator lint_on UNUSEDSIGNAL
    input  wire                                           s_axis_tlast,
    input  wire                                           s_axis_tvalid,
    output wire                                           s_axis_tready,

    output wire [LANES*4*8*((OUT_WIDTH+7)/8)-1:0] m_axis_tdata,
    output wire                                   m_axis_tlast,
    output wire                                   m_axis_tvalid,
    input  wire                                   m_axis_tready
);

  localparam integer IN_FIELD = 8 * ((IN_WIDTH + 7) / 8);
  localparam integer MATRIX_WIDTH = 4 * COEF_WIDTH;
  // A part is I or Q. Signs never turn a real input complex, so it may need only one.
  localparam integer PARTS = REAL != 0 && KIND == 0 ? 1 : 2;
  localparam integer BOUND_WIDTH = IN_WIDTH + (COEF_WIDTH + 2) * (N + 1) + 2;

  function is_general(input integer k);
    is_general = KIND[4*k+:4] == 2;
  endfunction

  // The sizing functions mix integers, list fields and wide bounds.
  // verilator lint_off WIDTH

  // Value n of WEIGHTS, with a bit to spare.
  function [COEF_WIDTH:0] weight(input integer n);
    weight = {WEIGHTS[(n+1)*COEF_WIDTH-1], WEIGHTS[n*COEF_WIDTH+:COEF_WIDTH]};
  endfunction

  function [COEF_WIDTH:0] magnitude(input [COEF_WIDTH:0] value);
    magnitude = value[COEF_WIDTH] ? -value : value;
  endfunction

  // The fewest units that sum to C and to S of stage k. The stage grows a bound by this factor.
  function [COEF_WIDTH+3:0] gain(input integer k);
    integer n;
    begin
      gain = 0;
      for (n = 4 * k; n < 4 * k + 4; n = n + 2) begin
        gain = gain + magnitude(weight(n)) + magnitude(weight(n + 1));
        if (RING != 0) gain = gain + magnitude(weight(n) + weight(n + 1));
      end
      if (RING != 0) gain = gain / 2;
    end
  endfunction

  // The bits of a part after `stages` stages, such that no input wraps.
  function integer width_after(input integer stages);
    integer k, bits;
    reg [BOUND_WIDTH-1:0] bound;
    begin
      width_after = IN_WIDTH;
      bound = 1;
      bound = bound << (IN_WIDTH - 1 + RING);
      for (k = 0; k < stages; k = k + 1) begin
        bound = bound * gain(k);
        if (is_general(k) && FRACTION_BITS > 0) bound = (bound >> FRACTION_BITS) + (2 << RING);
        bits = 1;
        while (bound >> (bits - 1) != 0) bits = bits + 1;
        // A sum or difference of two words needs just one more bit.
        width_after = is_general(k) || bits <= width_after ? bits : width_after + 1;
      end
    end
  endfunction
  // verilator lint_on WIDTH

  // Clocks from the input to the end of `stages` stages.
  function integer latency_after(input integer stages);
    integer k;
    begin
      latency_after = stages;
      for (k = 0; k < stages; k = k + 1) if (is_general(k)) latency_after = latency_after + 2;
    end
  endfunction

  localparam integer WIDTH = width_after(N + 1);
  localparam integer LATENCY = latency_after(N + 1);

  // These two are here only to refuse what golay_corr refuses.
  golay_corr_limits #(
      .N(N),
      .LANES(LANES),
      .IN_WIDTH(IN_WIDTH),
      .OUT_WIDTH(OUT_WIDTH),
      .NEEDED_WIDTH(WIDTH),
      .COEF_WIDTH(COEF_WIDTH),
      .RING(RING),
      .REAL(REAL),
      .SAMPLES_PER_CHIP(SAMPLES_PER_CHIP),
      .BACKPRESSURE(BACKPRESSURE),
      .KIND(KIND)
  ) limits ();
  // verilator lint_off PINCONNECTEMPTY
  golay_corr_config #(
      .N(N),
      .COEF_WIDTH(COEF_WIDTH),
      .RUNTIME_DELAYS(0),
      .RUNTIME_WEIGHTS(0),
      .P(P),
      .KIND(KIND),
      .WEIGHTS(WEIGHTS)
  ) lists (
      .clk(clk),
      .rst(rst),
      .load(1'b0),
      .word({WEIGHTS, P}),
      .ready(),
      .positions(),
      .weights(),
      .error()
  );
  // verilator lint_on PINCONNECTEMPTY

  wire [LANES*2*PARTS*WIDTH-1:0] results;

  genvar k, l, n;
  generate
    if (!is_general(0) && WEIGHTS[0+:2*COEF_WIDTH] != 1) begin : bad_first_stage
      golay_error_WEIGHTS_must_have_C_1_in_a_sign_or_unit_stage error ();
    end
    if (FRACTION_BITS < 0 || FRACTION_BITS > COEF_WIDTH - 2) begin : bad_fraction_bits
      golay_error_FRACTION_BITS_must_leave_2_bits_of_a_weight error ();
    end

    for (l = 0; l < LANES; l = l + 1) begin : lane
      // Index t is of the beat that entered t clocks ago. Each lane has its own copy, for speed.
      // verilator lint_off UNUSEDSIGNAL
      wire [2*LATENCY+1:2] tags;  // a pair of bits, {reset, valid}
      // verilator lint_on UNUSEDSIGNAL
      golay_pipe #(
          .WIDTH(2),
          .DEPTH(LATENCY),
          .FROM (1),
          .KEEP (LANES > 1 ? 1 : 0)
      ) copy (
          .clk(clk),
          .clear(1'b0),
          .in({rst, s_axis_tvalid && s_axis_tready}),
          .out(tags)
      );

      wire [2*PARTS*IN_WIDTH-1:0] x;
      for (n = 0; n < 2 * PARTS; n = n + 1) begin : value
        localparam integer FIELD = REAL != 0 ? 2 * l + n / PARTS : 4 * l + n;
        if (REAL != 0 && n % PARTS == 1) begin : zero
          assign x[n*IN_WIDTH+:IN_WIDTH] = 0;
        end else begin : given
          assign x[n*IN_WIDTH+:IN_WIDTH] = s_axis_tdata[FIELD*IN_FIELD+:IN_WIDTH];
        end
      end

      assign results[l*2*PARTS*WIDTH+:2*PARTS*WIDTH] = {
        stage[N].lanes[l].next_q, stage[N].lanes[l].next_p
      };
    end

    for (k = 0; k <= N; k = k + 1) begin : stage
      localparam integer BEFORE = width_after(k), AFTER = width_after(k + 1);
      localparam integer AGE = latency_after(k);
      localparam [MATRIX_WIDTH-1:0] MATRIX = WEIGHTS[k*MATRIX_WIDTH+:MATRIX_WIDTH];

      for (l = 0; l < LANES; l = l + 1) begin : lanes
        wire [PARTS*BEFORE-1:0] p, q;
        wire [PARTS*AFTER-1:0] next_p, next_q;

        if (k == 0) begin : first
          assign {q, p} = lane[l].x;
        end else begin : later
          // The delayed sample arrived BEATS beats ago, in lane SOURCE.
          localparam integer SAMPLES = SAMPLES_PER_CHIP << (P[8*(k-1)+:8] - 1);
          localparam integer BEATS = (SAMPLES - l + LANES - 1) / LANES;
          localparam integer SOURCE = (l - SAMPLES) & (LANES - 1);
          golay_delay #(
              .WIDTH(PARTS * BEFORE),
              .DEPTH(BEATS),
              .RAM_DEPTH(RAM_DEPTH),
              .BLOCK_DEPTH(BLOCK_DEPTH)
          ) delay (
              .clk(clk),
              .clear(lane[l].tags[2*AGE+1]),
              .enable(lane[l].tags[2*AGE]),
              .in(stage[k-1].lanes[SOURCE].next_p),
              .out(p)
          );
          assign q = stage[k-1].lanes[l].next_q;
        end

        golay_corr_butterfly #(
            .IN_WIDTH(BEFORE),
            .OUT_WIDTH(AFTER),
            .COEF_WIDTH(COEF_WIDTH),
            .PARTS(PARTS),
            .RING(RING),
            .KIND(KIND[4*k+:4]),
            .WEIGHTS(MATRIX),
            .DROP(is_general(k) ? FRACTION_BITS : 0),
            .ROUND(1)
        ) butterfly (
            .clk(clk),
            .load(1'b0),
            .weights(MATRIX),
            .p(p),
            .q(q),
            .next_p(next_p),
            .next_q(next_q)
        );
      end
    end
  endgenerate

  // verilator lint_off PINCONNECTEMPTY
  golay_corr_output #(
      .LANES(LANES),
      .PARTS(PARTS),
      .WIDTH(WIDTH),
      .OUT_FIELD(8 * ((OUT_WIDTH + 7) / 8)),
      .LATENCY(LATENCY),
      .BACKPRESSURE(BACKPRESSURE)
  ) port (
      .clk(clk),
      .rst(rst),
      .s_axis_tlast(s_axis_tlast),
      .s_axis_tvalid(s_axis_tvalid),
      .s_axis_tready(s_axis_tready),
      .restarts({LANES{1'b0}}),
      .finished({LANES{1'b0}}),
      .results(results),
      .error(1'b0),
      .m_axis_tdata(m_axis_tdata),
      .m_axis_tlast(m_axis_tlast),
      .m_axis_tuser(),
      .m_axis_tvalid(m_axis_tvalid),
      .m_axis_tready(m_axis_tready)
  );
  // verilator lint_on PINCONNECTEMPTY

endmodule

`default_nettype wire
