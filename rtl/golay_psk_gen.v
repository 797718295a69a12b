// Generates M-PSK sequences from the phase sum of eq. 10, with no multiplier.
//
// Command  As golay_gen's with no slots. c_k and s_k take ceil(log2(M)) bits each, and
//          C_k = exp(2 pi j c_k / M), S_k = exp(2 pi j s_k / M).
// Output   I and Q at amplitude 2^(OUT_WIDTH-1) - 1, rounded half away from zero. With PHASE_OUT,
//          the phase 0..M-1 instead, in one field of OUT_WIDTH bits a lane.
// Errors   As golay_gen; a phase of M or more is illegal.
// Latency  LATENCY + 3 clocks, one fewer without BACKPRESSURE; no idle clock between commands.
// Reset    Drops every command and beat in hand.
// Cost     Adders, and for I/Q a table of M points a lane, computed at elaboration.

`default_nettype none

module golay_psk_gen #(
    parameter integer M = 8,  // phases in a turn; even, 2 to 1024
    parameter integer N_MAX = 10,  // the longest sequence is 2^N_MAX; 1 to 62
    parameter integer LANES = 1,  // samples a beat; a power of two
    parameter integer OUT_WIDTH = 16,  // 2 to 24; with PHASE_OUT, more than ceil(log2(M))
    parameter integer PHASE_OUT = 0,  // 1: phases in place of I and Q
    parameter integer BACKPRESSURE = 1,  // 0: m_axis_tready is ignored
    parameter integer LUT_RAM = 0  // 1: the part makes RAM from LUTs, so the queue is faster
) (
    input wire clk,
    input wire rst,

    // verilator lint_off UNUSEDSIGNAL
    input wire [(15+N_MAX*$clog2(N_MAX+1)+2*(N_MAX+1)*$clog2(M))/8*8-1:0] s_axis_tdata,
    // verilator lint_on UNUSEDSIGNAL
    input wire s_axis_tvalid,
    output wire s_axis_tready,

    output wire [LANES*(2-PHASE_OUT)*8*((OUT_WIDTH+7)/8)-1:0] m_axis_tdata,
    output wire m_axis_tlast,
    output wire m_axis_tuser,
    output wire m_axis_tvalid,
    input wire m_axis_tready,

    output wire error
);

  localparam integer LOW = $clog2(LANES);
  localparam integer K_WIDTH = $clog2(N_MAX + 1);
  localparam integer PHASE_WIDTH = $clog2(M);
  localparam integer COMMAND_WIDTH = 8 + N_MAX * K_WIDTH + 2 * (N_MAX + 1) * PHASE_WIDTH;
  localparam integer FIELDS = 2 - PHASE_OUT;
  localparam integer PHASE_LATENCY = 1 + K_WIDTH + (LANES > 1 ? 1 + $clog2(LOW + 2) : 0);
  localparam integer LATENCY = 2 + PHASE_LATENCY + (PHASE_OUT != 0 ? 0 : 1);

  generate
    if (M < 2 || M > 1024 || M % 2 != 0) begin : bad_m
      golay_error_M_must_be_even_and_2_to_1024 stop ();
    end
    if (OUT_WIDTH < 2 || OUT_WIDTH > 24) begin : bad_out_width
      golay_error_OUT_WIDTH_must_be_2_to_24 stop ();
    end
    if (PHASE_OUT != 0 && PHASE_OUT != 1) begin : bad_phase_out
      golay_error_PHASE_OUT_must_be_0_or_1 stop ();
    end
    if (PHASE_OUT == 1 && OUT_WIDTH <= PHASE_WIDTH) begin : narrow_phase
      golay_error_OUT_WIDTH_must_exceed_the_width_of_a_phase stop ();
    end
  endgenerate

  wire request, go, last, illegal;
  wire [LOW:0] filled;
  wire [(N_MAX+2)*(LOW+1)-1:0] h;
  wire [2*(N_MAX+1)*PHASE_WIDTH-1:0] phases;
  // verilator lint_off UNUSEDSIGNAL
  wire [N_MAX:0] active;
  // verilator lint_on UNUSEDSIGNAL
  golay_gen_index #(
      .N_MAX(N_MAX),
      .LANES(LANES),
      .M(M)
  ) index (
      .clk(clk),
      .rst(rst),
      .s_axis_tdata(s_axis_tdata[COMMAND_WIDTH-1:0]),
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

  wire [LANES*PHASE_WIDTH-1:0] phase;
  golay_gen_phase #(
      .N_MAX(N_MAX),
      .LANES(LANES),
      .M(M)
  ) unit_matrices (
      .clk(clk),
      .h(h),
      .phases(phases),
      .phase(phase)
  );

  wire [LANES*FIELDS*OUT_WIDTH-1:0] samples;

  genvar l, p;
  generate
    if (PHASE_OUT != 0) begin : phase_stream
      for (l = 0; l < LANES; l = l + 1) begin : lane
        assign samples[l*OUT_WIDTH+:OUT_WIDTH] = {
          {OUT_WIDTH - PHASE_WIDTH{1'b0}}, phase[l*PHASE_WIDTH+:PHASE_WIDTH]
        };
      end
    end else begin : iq_stream
      localparam real AMPLITUDE = (1 << (OUT_WIDTH - 1)) - 1;
      // A little over a half, so that the ties at cos = 1/2 fall the same way in every tool.
      localparam real HALF = 0.500001;
      wire [2*OUT_WIDTH-1:0] points[0:(1<<PHASE_WIDTH)-1];
      for (p = 0; p < 1 << PHASE_WIDTH; p = p + 1) begin : point
        localparam real X = AMPLITUDE * $cos(6.283185307179586 * p / M);
        localparam real Y = AMPLITUDE * $sin(6.283185307179586 * p / M);
        localparam integer I = X < 0.0 ? -$rtoi(HALF - X) : $rtoi(HALF + X);
        localparam integer Q = Y < 0.0 ? -$rtoi(HALF - Y) : $rtoi(HALF + Y);
        assign points[p] = {Q[OUT_WIDTH-1:0], I[OUT_WIDTH-1:0]};
      end
      for (l = 0; l < LANES; l = l + 1) begin : lane
        reg [2*OUT_WIDTH-1:0] sample;
        always @(posedge clk) sample <= points[phase[l*PHASE_WIDTH+:PHASE_WIDTH]];
        assign samples[2*l*OUT_WIDTH+:2*OUT_WIDTH] = sample;
      end
    end
  endgenerate

  golay_gen_output #(
      .LANES(LANES),
      .FIELDS(FIELDS),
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
      .illegal(illegal),
      .filled(filled),
      .samples(samples),
      .overflow({LANES{1'b0}}),
      .m_axis_tdata(m_axis_tdata),
      .m_axis_tlast(m_axis_tlast),
      .m_axis_tuser(m_axis_tuser),
      .m_axis_tvalid(m_axis_tvalid),
      .m_axis_tready(m_axis_tready),
      .error(error)
  );

endmodule

`default_nettype wire
