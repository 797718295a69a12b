// Private to golay_corr and golay_compress.
// The correlator's output port: the tags that no lane carries, back-pressure, and byte fields.
//
// Results  A lane is {Rb, Ra}, each of PARTS words. It arrives LATENCY clocks after its beat was
//          accepted. Each strand's `finished` marks it, and its `restarts` is rst, as late as that.
// Latency  One clock with BACKPRESSURE, else none.
// Cost     A queue as wide as the results, with its addresses once a strand.

`default_nettype none

module golay_corr_output #(
    parameter integer LANES = 1,
    parameter integer PARTS = 2,
    parameter integer WIDTH = 19,
    parameter integer OUT_FIELD = 24,
    parameter integer LATENCY = 8,
    parameter integer BACKPRESSURE = 1,
    parameter integer FOLLOWERS = 0,  // 1: each strand has a queue that follows the handshakes
    parameter integer STRANDS = 1,  // in each lane: 1 or PARTS
    parameter integer LUT_RAM = 0
) (
    input wire clk,
    input wire rst,

    input  wire s_axis_tlast,
    input  wire s_axis_tvalid,
    output wire s_axis_tready,

    // Each way out reads only some of these.
    // verilator lint_off UNUSEDSIGNAL
    input wire [      LANES*STRANDS-1:0] restarts,
    input wire [      LANES*STRANDS-1:0] finished,
    input wire [LANES*2*PARTS*WIDTH-1:0] results,
    input wire                           error,

    output wire [LANES*4*OUT_FIELD-1:0] m_axis_tdata,
    output wire                         m_axis_tlast,
    output wire                         m_axis_tuser,
    output wire                         m_axis_tvalid,
    input  wire                         m_axis_tready
    // verilator lint_on UNUSEDSIGNAL
);

  localparam integer RESULT_WIDTH = 2 * PARTS * WIDTH;

  // Bit t belongs to the beat that entered t clocks ago.
  // verilator lint_off UNUSEDSIGNAL
  wire [LATENCY:1] coming;
  // verilator lint_on UNUSEDSIGNAL
  wire last;
  golay_pipe #(
      .DEPTH(LATENCY),
      .FROM (1)
  ) beats (
      .clk(clk),
      .clear(rst),
      .in(s_axis_tvalid && s_axis_tready),
      .out(coming)
  );
  golay_pipe #(
      .DEPTH(LATENCY)
  ) ends (
      .clk(clk),
      .clear(1'b0),
      .in(s_axis_tlast),
      .out(last)
  );

  // The results on each side of the queue, in the order of the strands. A strand's share is its
  // parts of {Rb, Ra}.
  localparam integer SHARES = LANES * STRANDS;
  localparam integer SHARE = RESULT_WIDTH / STRANDS;
  wire [SHARES*SHARE-1:0] arriving, leaving;
  wire [LANES*RESULT_WIDTH-1:0] outgoing;

  genvar l, part, s;
  generate
    for (s = 0; s < SHARES; s = s + 1) begin : share
      localparam integer HALF = SHARE / 2;
      localparam integer A = s / STRANDS * RESULT_WIDTH + s % STRANDS * HALF;
      localparam integer B = A + PARTS * WIDTH;
      assign arriving[s*SHARE+:SHARE] = {results[B+:HALF], results[A+:HALF]};
      assign {outgoing[B+:HALF], outgoing[A+:HALF]} = leaving[s*SHARE+:SHARE];
    end

    if (BACKPRESSURE == 0) begin : streaming
      assign s_axis_tready = 1'b1;
      assign leaving = arriving;
      assign {m_axis_tuser, m_axis_tlast, m_axis_tvalid} = {error, last, coming[LATENCY]};
    end else if (FOLLOWERS == 0) begin : queued
      // Every slice has room for the flags. Only the first one's are read.
      localparam integer SLICE = SHARE + 2;
      // verilator lint_off UNUSEDSIGNAL
      wire [SHARES*SLICE-1:0] in, out;
      // verilator lint_on UNUSEDSIGNAL
      wire [SHARES-1:0] push;
      golay_pipe #(
          .WIDTH(SHARES),
          .KEEP (1)
      ) push_copies (
          .clk(clk),
          .clear(1'b0),
          .in({SHARES{coming[LATENCY-1] && !rst}}),
          .out(push)
      );

      for (s = 0; s < SHARES; s = s + 1) begin : strand
        assign in[s*SLICE+:SLICE] = {error, last, arriving[s*SHARE+:SHARE]};
        assign leaving[s*SHARE+:SHARE] = out[s*SLICE+:SHARE];
      end
      assign {m_axis_tuser, m_axis_tlast} = out[SHARE+:2];

      golay_queue #(
          .WIDTH  (SLICE),
          .SLICES (SHARES),
          .LATENCY(LATENCY)
      ) queue (
          .clk(clk),
          .rst(rst),
          .request(s_axis_tvalid),
          .ready(s_axis_tready),
          .push(push),
          .data(in),
          .m_axis_tdata(out),
          .m_axis_tvalid(m_axis_tvalid),
          .m_axis_tready(m_axis_tready)
      );
    end else begin : spread
      // One queue does the handshakes, and holds nothing. A fixed core has no error.
      assign m_axis_tuser = 1'b0;

      // verilator lint_off PINCONNECTEMPTY
      golay_queue #(
          .WIDTH  (1),
          .LATENCY(LATENCY)
      ) queue (
          .clk(clk),
          .rst(rst),
          .request(s_axis_tvalid),
          .ready(s_axis_tready),
          .push(coming[LATENCY]),
          .data(1'b0),
          .m_axis_tdata(),
          .m_axis_tvalid(m_axis_tvalid),
          .m_axis_tready(m_axis_tready)
      );
      // verilator lint_on PINCONNECTEMPTY

      // Every strand has room for tlast. Only the first one's is read.
      for (s = 0; s < SHARES; s = s + 1) begin : strand
        // verilator lint_off UNUSEDSIGNAL
        wire closing;
        // verilator lint_on UNUSEDSIGNAL
        golay_queue_follower #(
            .WIDTH  (SHARE + 1),
            .LATENCY(LATENCY),
            .LUT_RAM(LUT_RAM)
        ) follower (
            .clk(clk),
            .rst(restarts[s]),
            .push(finished[s]),
            .data({last, arriving[s*SHARE+:SHARE]}),
            .m_axis_tdata({closing, leaving[s*SHARE+:SHARE]}),
            .m_axis_tready(m_axis_tready)
        );
      end
      assign m_axis_tlast = strand[0].closing;
    end

    for (l = 0; l < LANES; l = l + 1) begin : exit
      wire [RESULT_WIDTH-1:0] result = outgoing[l*RESULT_WIDTH+:RESULT_WIDTH];
      wire [ 4*OUT_FIELD-1:0] fields;
      for (part = 0; part < 4; part = part + 1) begin : parts
        if (part % 2 < PARTS) begin : computed
          wire [WIDTH-1:0] value = result[(part*PARTS/2)*WIDTH+:WIDTH];
          assign fields[part*OUT_FIELD+:OUT_FIELD] = {
            {OUT_FIELD - WIDTH + 1{value[WIDTH-1]}}, value[WIDTH-2:0]
          };
        end else begin : zero
          assign fields[part*OUT_FIELD+:OUT_FIELD] = 0;
        end
      end
      assign m_axis_tdata[l*4*OUT_FIELD+:4*OUT_FIELD] = fields;
    end
  endgenerate

endmodule

`default_nettype wire
