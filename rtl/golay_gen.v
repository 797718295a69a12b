// Generates M_rs of eq. 3, one sequence for each command, LANES symbols a clock.
//
// Command  Packed from bit 0, with K = ceil(log2(N_MAX + 1)), and padded to whole bytes:
//            s, r, N                     1, 1 and 6 bits
//            P(1) .. P(N_MAX)            K bits each
//            c_k, s_k for k = 0..N_MAX   2 + RING bits each: C_k = u^c_k, S_k = u^s_k; u is j or w
//            QAM_STAGES slots            k (K bits), then C.x, C.y, S.x, S.y (COEF_WIDTH each),
//                                        which multiply C_k and S_k. A spare slot has C = S = 1.
//          Entries of P, c and s beyond N are ignored.
// Output   tlast ends each sequence; zeros fill the beat of one shorter than LANES.
// Errors   tuser marks a beat that holds a wrong sample, which reads zero, and `error` rises until
//          reset. The causes: N not in 1..N_MAX (one beat), P not a permutation, a phase above 5,
//          a slot with k > N, a symbol that does not fit OUT_WIDTH.
// Latency  LATENCY + 3 clocks, one fewer without BACKPRESSURE; no idle clock between commands.
// Reset    Drops every command and beat in hand.
// Cost     QAM_STAGES - 1 complex multipliers a lane, or fewer: see golay_gen_product.

`default_nettype none

module golay_gen #(
    parameter integer N_MAX = 10,  // the longest sequence is 2^N_MAX; 1 to 62
    parameter integer LANES = 1,  // samples a beat; a power of two
    parameter integer QAM_STAGES = 2,  // matrices that need not be units: 0 to N_MAX + 1
    parameter integer COEF_WIDTH = 4,  // bits of each part of a slot's C and S; 2 or more
    parameter integer OUT_WIDTH = 8,  // bits of I and of Q; 2 or more
    parameter integer RING = 0,  // 0: x + y j; 1: x + y w, w = exp(j pi / 3)
    parameter integer FRACTION = 0,  // binary places of every slot but the first; rounds half up
    parameter integer HEX_SCALE = 0,  // with RING 1, above 0: Cartesian I/Q, with 1 at this value
    parameter integer USE_DSP = 0,  // 1: multipliers for DSP blocks; 0: pipelined adders
    parameter integer BACKPRESSURE = 1,  // 0: m_axis_tready is ignored
    parameter integer LUT_RAM = 0  // 1: the part makes RAM from LUTs, so the queue is faster
) (
    input wire clk,
    input wire rst,

    // verilator lint_off UNUSEDSIGNAL
    // verilog_format: off
    input wire [(15 + (N_MAX + QAM_STAGES) * $clog2(N_MAX + 1) + 2 * (N_MAX + 1) * (2 + RING)
                 + 4 * QAM_STAGES * COEF_WIDTH) / 8 * 8 - 1:0] s_axis_tdata,
    // verilog_format: on
    // verilator lint_on UNUSEDSIGNAL
    input  wire s_axis_tvalid,
    output wire s_axis_tready,

    output wire [LANES*16*((OUT_WIDTH+7)/8)-1:0] m_axis_tdata,
    output wire m_axis_tlast,
    output wire m_axis_tuser,
    output wire m_axis_tvalid,
    input wire m_axis_tready,

    output wire error
);

  function integer larger(input integer left, input integer right);
    larger = left > right ? left : right;
  endfunction

  localparam integer LOW = $clog2(LANES);
  localparam integer K_WIDTH = $clog2(N_MAX + 1);
  localparam integer M = RING == 0 ? 4 : 6;
  localparam integer PHASE_WIDTH = $clog2(M);
  localparam integer SLOTS_AT = 8 + N_MAX * K_WIDTH + 2 * (N_MAX + 1) * PHASE_WIDTH;
  // A partial product is never larger than the symbol, but may lie at a worse angle.
  localparam integer POINT_WIDTH = larger(2, OUT_WIDTH - larger(0, $clog2(HEX_SCALE + 1) - 2));
  localparam integer WIDTH = larger(POINT_WIDTH + RING, QAM_STAGES > 0 ? COEF_WIDTH : 0) + 1;
  localparam integer PRODUCT = 2 * WIDTH + 2;
  localparam integer RESULT_WIDTH = HEX_SCALE > 0 ? WIDTH + $clog2(HEX_SCALE + 1) + 1 : WIDTH;

  localparam integer PHASE_LATENCY = 1 + K_WIDTH + (LANES > 1 ? 1 + $clog2(LOW + 2) : 0);
  localparam integer DOT = USE_DSP != 0 ? 2 : 2 + $clog2(COEF_WIDTH + 1);
  localparam integer STEP = DOT + (FRACTION > 0 ? 1 : 0);
  localparam integer CHAIN_LATENCY = 2 + (QAM_STAGES - 1) * STEP;
  localparam integer MEET = larger(PHASE_LATENCY, QAM_STAGES > 0 ? CHAIN_LATENCY + 2 : 0);
  localparam integer FINISH = HEX_SCALE > 0 ? 4 : 2;
  localparam integer LATENCY = 2 + MEET + FINISH;
  // To join the overflows of many lanes takes a whole clock, so each is then found a clock ahead.
  localparam integer AHEAD = HEX_SCALE == 0 && LANES >= 16 ? 1 : 0;

  generate
    if (QAM_STAGES < 0 || QAM_STAGES > N_MAX + 1) begin : bad_qam_stages
      golay_error_QAM_STAGES_must_be_0_to_N_MAX_plus_1 stop ();
    end
    if (COEF_WIDTH < 2) begin : bad_coef_width
      golay_error_COEF_WIDTH_must_be_at_least_2 stop ();
    end
    if (OUT_WIDTH < 2) begin : bad_out_width
      golay_error_OUT_WIDTH_must_be_at_least_2 stop ();
    end
    if (RING != 0 && RING != 1) begin : bad_ring
      golay_error_RING_must_be_0_or_1 stop ();
    end
    if (FRACTION < 0 || FRACTION > larger(0, COEF_WIDTH - 2)) begin : bad_fraction
      golay_error_FRACTION_must_be_0_to_COEF_WIDTH_minus_2 stop ();
    end
    if (HEX_SCALE < 0 || (HEX_SCALE > 0 && RING == 0)) begin : bad_hex_scale
      golay_error_HEX_SCALE_must_be_0_or_positive_with_RING_1 stop ();
    end
    if (USE_DSP != 0 && USE_DSP != 1) begin : bad_use_dsp
      golay_error_USE_DSP_must_be_0_or_1 stop ();
    end
  endgenerate

  wire request, go, last, illegal, stray;
  wire [LOW:0] filled;
  wire [(N_MAX+2)*(LOW+1)-1:0] h;
  wire [2*(N_MAX+1)*PHASE_WIDTH-1:0] phases;
  // verilator lint_off UNUSEDSIGNAL
  wire [N_MAX:0] active;  // only the slots need it
  // verilator lint_on UNUSEDSIGNAL
  golay_gen_index #(
      .N_MAX(N_MAX),
      .LANES(LANES),
      .M(M)
  ) index (
      .clk(clk),
      .rst(rst),
      .s_axis_tdata(s_axis_tdata[SLOTS_AT-1:0]),
      .s_axis_tvalid(s_axis_tvalid),
      .s_axis_tready(s_axis_tready),
      .request(request),
      .go(go),
      .h(h),
      .phases(phases),
      .active(active),
      .last(last),
      .illegal(illegal),
      .filled(filled)
  );

  wire [LANES*PHASE_WIDTH-1:0] summed, phase;
  golay_gen_phase #(
      .N_MAX(N_MAX),
      .LANES(LANES),
      .M(M)
  ) unit_matrices (
      .clk(clk),
      .h(h),
      .phases(phases),
      .phase(summed)
  );
  golay_pipe #(
      .WIDTH(LANES * PHASE_WIDTH),
      .DEPTH(MEET - PHASE_LATENCY)
  ) align_phase (
      .clk(clk),
      .clear(1'b0),
      .in(summed),
      .out(phase)
  );

  wire [LANES*PRODUCT-1:0] products;
  wire [LANES*2*OUT_WIDTH-1:0] samples;
  wire [LANES-1:0] overflow;

  genvar l;
  generate
    if (QAM_STAGES > 0) begin : qam
      localparam integer SLOTS = QAM_STAGES * (K_WIDTH + 4 * COEF_WIDTH);
      wire [SLOTS-1:0] slots;
      golay_gen_hold #(
          .WIDTH(SLOTS)
      ) hold (
          .clk(clk),
          .take(s_axis_tready),
          .offered(s_axis_tdata[SLOTS_AT+:SLOTS]),
          .held(slots)
      );
      golay_gen_product #(
          .N_MAX(N_MAX),
          .LANES(LANES),
          .STAGES(QAM_STAGES),
          .COEF_WIDTH(COEF_WIDTH),
          .WIDTH(WIDTH),
          .FRACTION(FRACTION),
          .RING(RING),
          .USE_DSP(USE_DSP),
          .CHAIN_LATENCY(CHAIN_LATENCY),
          .LATENCY(MEET)
      ) general_matrices (
          .clk(clk),
          .h(h),
          .active(active),
          .slots(slots),
          .products(products),
          .stray(stray)
      );
    end else begin : units_only
      assign products = {LANES{{PRODUCT - 1{1'b0}}, 1'b1}};
      assign stray = 1'b0;
    end

    for (l = 0; l < LANES; l = l + 1) begin : lane
      wire lost, lost_due, conjugate;
      wire [WIDTH-1:0] x, y, turned_x, turned_y;
      wire [RESULT_WIDTH-1:0] i, q;
      // verilator lint_off UNUSEDSIGNAL
      wire [WIDTH-1:0] next_x, next_y;
      wire [RESULT_WIDTH-1:0] checked_i, checked_q;
      // verilator lint_on UNUSEDSIGNAL
      assign {lost, conjugate, y, x} = products[l*PRODUCT+:PRODUCT];
      golay_gen_turn #(
          .WIDTH(WIDTH),
          .RING (RING)
      ) turn (
          .clk(clk),
          .x(x),
          .y(y),
          .conjugate(conjugate),
          .phase(phase[l*PHASE_WIDTH+:PHASE_WIDTH]),
          .next_x(next_x),
          .next_y(next_y),
          .turned_x(turned_x),
          .turned_y(turned_y)
      );
      golay_pipe #(
          .WIDTH(1),
          .DEPTH(FINISH - AHEAD)
      ) align (
          .clk(clk),
          .clear(1'b0),
          .in(lost),
          .out(lost_due)
      );
      if (HEX_SCALE > 0) begin : cartesian
        golay_gen_cartesian #(
            .IN_WIDTH(WIDTH),
            .SCALE(HEX_SCALE)
        ) convert (
            .clk(clk),
            .x  (turned_x),
            .y  (turned_y),
            .i  (i),
            .q  (q)
        );
        assign {checked_q, checked_i} = {q, i};
      end else begin : coordinates
        assign {q, i} = {turned_y, turned_x};
        assign {checked_q, checked_i} = AHEAD != 0 ? {next_y, next_x} : {q, i};
      end
      wire [RESULT_WIDTH-1:OUT_WIDTH-1] top_i = checked_i[RESULT_WIDTH-1:OUT_WIDTH-1];
      wire [RESULT_WIDTH-1:OUT_WIDTH-1] top_q = checked_q[RESULT_WIDTH-1:OUT_WIDTH-1];
      golay_pipe #(
          .DEPTH(AHEAD)
      ) flag (
          .clk(clk),
          .clear(1'b0),
          .in(lost_due || (|top_i && !(&top_i)) || (|top_q && !(&top_q))),
          .out(overflow[l])
      );
      assign samples[2*l*OUT_WIDTH+:2*OUT_WIDTH] = {q[OUT_WIDTH-1:0], i[OUT_WIDTH-1:0]};
    end
  endgenerate

  golay_gen_output #(
      .LANES(LANES),
      .FIELDS(2),
      .WIDTH(OUT_WIDTH),
      .LATENCY(LATENCY),
      .BACKPRESSURE(BACKPRESSURE),
      .LUT_RAM(LUT_RAM)
  ) port (
      .clk(clk),
      .rst(rst),
      .request(request),
      .go(go),
      .last(last),
      .illegal(illegal || stray),
      .filled(filled),
      .samples(samples),
      .overflow(overflow),
      .m_axis_tdata(m_axis_tdata),
      .m_axis_tlast(m_axis_tlast),
      .m_axis_tuser(m_axis_tuser),
      .m_axis_tvalid(m_axis_tvalid),
      .m_axis_tready(m_axis_tready),
      .error(error)
  );

endmodule

`default_nettype wire
