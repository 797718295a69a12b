// A generator's output port: blanks and marks what is wrong, and gives the pipeline back-pressure.
//
// Input    A beat starts when `request` and `go` are high. Its tags (last, illegal, filled) come
//          4 clocks later, and its samples, FIELDS values a lane, LATENCY clocks later.
// Output   Lanes beyond a short sequence, samples that overflow and all samples of an illegal
//          command read zero. The last two set tuser, and `error` until reset.
// Latency  One clock, and that of the queue with BACKPRESSURE.

`default_nettype none

module golay_gen_output #(
    parameter integer LANES = 1,
    parameter integer FIELDS = 2,
    parameter integer WIDTH = 8,
    parameter integer LATENCY = 8,
    parameter integer BACKPRESSURE = 1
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
  wire [LOW:0] blank;
  golay_delay #(
      .WIDTH(LOW + 3),
      .DEPTH(LATENCY - 4),
      .RAM_DEPTH(LATENCY)  // registers only: a RAM would need a clear
  ) tags (
      .clk(clk),
      .clear(1'b0),
      .enable(1'b1),
      .in({last, illegal, ~filled | {LOW + 1{illegal}}}),
      .out({last_due, illegal_due, blank})
  );

  // The marks of many lanes are gathered in two steps, one on each side of a register.
  localparam integer GROUP = LANES < 8 ? LANES : 8;
  reg [LANES/GROUP-1:0] marks;
  reg [LANES*SAMPLE-1:0] symbols;
  reg ends;
  reg [LATENCY:0] valid;
  wire [LANES*SAMPLE-1:0] kept, sent;
  wire [BEAT-1:0] beat = {|marks, ends, symbols};

  integer g;
  always @(posedge clk) begin
    for (g = 0; g < LANES / GROUP; g = g + 1) marks[g] <= illegal_due || |overflow[g*GROUP+:GROUP];
    symbols <= kept;
    ends <= last_due;
    valid <= {valid[LATENCY-1:0], request && go};
    if (valid[LATENCY] && |marks) error <= 1'b1;
    if (rst) begin
      valid <= 0;
      error <= 1'b0;
    end
  end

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
      assign kept[l*SAMPLE+:SAMPLE] = zero ? 0 : samples[l*SAMPLE+:SAMPLE];
    end

    if (BACKPRESSURE != 0) begin : queued
      // A deep queue is cut narrower: that keeps it in distributed RAM, which reads faster.
      // Each slice costs two counters, so only one lane affords the narrowest and fastest.
      localparam integer WIDEST = LATENCY <= 26 ? 36 : LANES > 1 ? 12 : 4;
      localparam integer SLICES = (BEAT + WIDEST - 1) / WIDEST;
      localparam integer SLICE = (BEAT + SLICES - 1) / SLICES;
      // verilator lint_off UNUSEDSIGNAL
      wire [ BEAT+SLICES-1:0] padded = {{SLICES{1'b0}}, beat};
      wire [SLICES*SLICE-1:0] head;
      // verilator lint_on UNUSEDSIGNAL
      golay_queue #(
          .WIDTH  (SLICE),
          .SLICES (SLICES),
          .LATENCY(LATENCY + 1)
      ) queue (
          .clk(clk),
          .rst(rst),
          .request(request),
          .ready(go),
          .push({SLICES{valid[LATENCY]}}),
          .data(padded[SLICES*SLICE-1:0]),
          .m_axis_tdata(head),
          .m_axis_tvalid(m_axis_tvalid),
          .m_axis_tready(m_axis_tready)
      );
      assign {m_axis_tuser, m_axis_tlast, sent} = head[BEAT-1:0];
    end else begin : direct
      assign go = 1'b1;
      assign {m_axis_tvalid, m_axis_tuser, m_axis_tlast, sent} = {valid[LATENCY], beat};
    end
  endgenerate

endmodule

`default_nettype wire
