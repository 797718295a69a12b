// Private to golay_gen and golay_psk_gen.
// A generator's output port: blanks and marks what is wrong, and gives the pipeline back-pressure.
//
// Output   Lanes beyond a short sequence, samples that overflow and all samples of an illegal
//          command read zero. The last two set tuser, and `error` until reset.
//
//   Clock        Of a beat
//   0            It starts: `request` and `go` are high.
//   4            Its tags come: last, illegal and filled.
//   LATENCY      Its samples come, FIELDS values a lane, with `overflow`. Wrong ones are blanked.
//   LATENCY + 1  It is whole, and goes out. With BACKPRESSURE it goes into the queue.

`default_nettype none

module golay_gen_output #(
    parameter integer LANES = 1,
    parameter integer FIELDS = 2,
    parameter integer WIDTH = 8,
    parameter integer LATENCY = 8,
    parameter integer BACKPRESSURE = 1,
    parameter integer LUT_RAM = 0
) (
    input wire clk,
    input wire rst,

    input  wire request,
    output wire go,

    input wire                   last,
    input wire                   illegal,
    input wire [$clog2(LANES):0] filled,

    input wire [LANES*FIELDS*WIDTH-1:0] samples,
    input wire [             LANES-1:0] overflow,

    output wire [LANES*FIELDS*8*((WIDTH+7)/8)-1:0] m_axis_tdata,
    output wire                                    m_axis_tlast,
    output wire                                    m_axis_tuser,
    output wire                                    m_axis_tvalid,
    // verilator lint_off UNUSEDSIGNAL
    input  wire                                    m_axis_tready,
    // verilator lint_on UNUSEDSIGNAL
    output reg                                     error
);

  localparam integer LOW = $clog2(LANES);
  localparam integer SAMPLE = FIELDS * WIDTH;
  localparam integer PADDED = 8 * ((WIDTH + 7) / 8);
  localparam integer BEAT = LANES * SAMPLE + 2;

  wire last_due, illegal_due;
  wire [LOW:0] blank;  // bit k: the lanes that need N >= k hold no sample
  golay_pipe #(
      .WIDTH(LOW + 3),
      .DEPTH(LATENCY - 4)
  ) tags (
      .clk(clk),
      .clear(1'b0),
      .in({last, illegal, ~filled | {LOW + 1{illegal}}}),
      .out({last_due, illegal_due, blank})
  );

  // `marks` has a bit for each GROUP lanes, set if one overflows. An OR of every lane in one clock
  // would be too slow, so the groups, at most four, are joined after the register.
  localparam integer GROUP = LANES < 4 ? LANES : LANES < 16 ? 4 : LANES / 4;
  reg [ LANES/GROUP-1:0] marks;
  reg [LANES*SAMPLE-1:0] symbols;
  reg ends, refused;
  // verilator lint_off UNUSEDSIGNAL
  wire coming;  // only a queue needs it
  // verilator lint_on UNUSEDSIGNAL
  wire whole;
  wire wrong = refused || |marks;
  wire [LANES*SAMPLE-1:0] kept, sent;
  wire [BEAT-1:0] beat = {wrong, ends, symbols};

  golay_gen_beats #(
      .LATENCY(LATENCY)
  ) beats (
      .clk(clk),
      .rst(rst),
      .start(request && go),
      .coming(coming),
      .whole(whole)
  );

  integer g;
  always @(posedge clk) begin
    for (g = 0; g < LANES / GROUP; g = g + 1) marks[g] <= |overflow[g*GROUP+:GROUP];
    symbols <= kept;
    {ends, refused} <= {last_due, illegal_due};
    if (whole && wrong) error <= 1'b1;
    if (rst) error <= 1'b0;
  end

  // Each value with its sign extended to whole bytes.
  function [LANES*FIELDS*PADDED-1:0] extended(input [LANES*SAMPLE-1:0] values);
    integer i;
    for (i = 0; i < LANES * FIELDS; i = i + 1) begin
      extended[i*PADDED+:PADDED] = {PADDED{values[(i+1)*WIDTH-1]}};
      extended[i*PADDED+:WIDTH]  = values[i*WIDTH+:WIDTH];
    end
  endfunction
  assign m_axis_tdata = extended(sent);

  genvar l;
  generate
    if (BACKPRESSURE != 0 && BACKPRESSURE != 1) begin : bad_backpressure
      golay_error_BACKPRESSURE_must_be_0_or_1 stop ();
    end

    for (l = 0; l < LANES; l = l + 1) begin : lane
      localparam integer LEAST_N = $clog2(l + 1);  // of a sequence that reaches this lane
      wire zero = blank[LEAST_N] || overflow[l];
      // A mask: as a reset of its own, each lane's `zero` would scatter the registers.
      assign kept[l*SAMPLE+:SAMPLE] = samples[l*SAMPLE+:SAMPLE] & {SAMPLE{!zero}};
    end

    if (BACKPRESSURE != 0) begin : queued
      golay_gen_queue #(
          .WIDTH  (BEAT),
          .LANES  (LANES),
          .LATENCY(LATENCY + 1),
          .LUT_RAM(LUT_RAM)
      ) queue (
          .clk(clk),
          .rst(rst),
          .request(request),
          .ready(go),
          .coming(coming),
          .push(whole),
          .data(beat),
          .m_axis_tdata({m_axis_tuser, m_axis_tlast, sent}),
          .m_axis_tvalid(m_axis_tvalid),
          .m_axis_tready(m_axis_tready)
      );
    end else begin : direct
      assign go = 1'b1;
      assign {m_axis_tvalid, m_axis_tuser, m_axis_tlast, sent} = {whole, beat};
    end
  endgenerate

endmodule

`default_nettype wire
