// Private to golay_receiver.
// Keeps the latest samples in a delay line, stops it when a window of them is wanted, and lets the
// window out slowly. A line that only shifts needs no wide multiplexer to read it.
//
// Use      `claim`, while `ready`, names the window's `first` sample, modulo 2048. The WINDOW samples
//          from there on are held until `read` sends them, READ_LANES a clock, or `drop` lets them
//          go. After either, the line must fill again before it is `ready`.
// Limit    A claim must come at most CLAIM_CLOCKS after the beat of sample first + CLAIM_SAMPLES.

`default_nettype none

module golay_receiver_buffer #(
    parameter integer LANES = 1,
    parameter integer READ_LANES = 1,  // 1 or 2
    parameter integer WIDTH = 24,  // of a sample
    parameter integer WINDOW = 1152,
    parameter integer CLAIM_SAMPLES = 783,
    parameter integer CLAIM_CLOCKS = 50,
    parameter integer BLOCK_DEPTH = 1024
) (
    input wire                   clk,
    input wire                   rst,
    input wire                   in_valid,
    input wire [LANES*WIDTH-1:0] in,

    output reg         ready,
    input  wire        claim,
    input  wire [10:0] first,
    input  wire        read,
    input  wire        drop,

    output reg                        out_valid,
    output reg [READ_LANES*WIDTH-1:0] out
);

  // The line holds the window at any alignment, and keeps its first sample until the claim comes.
  localparam integer FOR_WINDOW = WINDOW / LANES + 1;
  localparam integer FOR_CLAIM = (CLAIM_SAMPLES + LANES - 1) / LANES + CLAIM_CLOCKS + 2;
  localparam integer NEEDED = FOR_WINDOW > FOR_CLAIM ? FOR_WINDOW : FOR_CLAIM;
  localparam integer LINKS = NEEDED >= BLOCK_DEPTH ? 1 : (NEEDED + 16) / 17;
  localparam integer LINK_DEPTH = NEEDED >= BLOCK_DEPTH ? NEEDED : 17;
  localparam integer DEPTH = LINKS * LINK_DEPTH;
  localparam integer STRANDS = LANES > 4 ? LANES / 4 : 1;

  localparam integer AHEAD = (DEPTH - 1) * LANES;  // from the line's oldest beat to its newest
  localparam integer STEPS = WINDOW / READ_LANES + READ_LANES - 1;
  localparam integer SLOTS = LANES / READ_LANES;
  localparam integer FILL_LAST = DEPTH - 1, STEP_LAST = STEPS - 1, SLOT_LAST = SLOTS - 1;
  localparam [10:0] BEAT = LANES[10:0];

  // The states, one at a time. The line follows the input in the first three.
  reg filling, armed, holding, draining;  // and `ready`, between the first two
  reg [10:0] position;  // the number of the sample in lane 0 of `in`
  reg [10:0] stop;  // the position of the last beat to be taken in
  reg [10:0] count;  // beats while filling, and steps while draining
  reg [ 1:0] slot;  // the place in the oldest beat that is read next
  reg wanted, unwanted;

  wire filled = filling && in_valid && count == FILL_LAST[10:0];
  wire stopped = armed && in_valid && position == stop;
  wire drained = draining && count == STEP_LAST[10:0];
  wire shift = draining ? slot == SLOT_LAST[1:0] : in_valid && !holding;

  always @(posedge clk) begin
    if (in_valid) position <= position + BEAT;
    if (in_valid || draining) count <= count + 1'b1;
    if (holding || drained) count <= 0;
    if (draining) slot <= slot + 1'b1 & SLOT_LAST[1:0];
    if (ready) begin
      stop <= (first & -BEAT) + AHEAD[10:0];
      slot <= first[READ_LANES-1+:2] & SLOT_LAST[1:0];
    end
    wanted <= read || (wanted && !holding);
    unwanted <= drop || (unwanted && !holding);

    filling <= (filling && !filled) || drained || (holding && unwanted);
    ready <= filled || (ready && !claim);
    armed <= claim || (armed && !stopped);
    holding <= stopped || (holding && !wanted && !unwanted);
    draining <= (holding && wanted) || (draining && !drained);

    if (rst) begin
      {position, count} <= 0;
      {filling, ready, armed, holding, draining, wanted, unwanted} <= 7'b1000000;
    end
  end

  wire [LANES*WIDTH-1:0] newest, oldest;
  wire [1:0] late_slot;
  wire reading;
  golay_pipe #(
      .WIDTH(LANES * WIDTH + 2),
      .DEPTH(2)
  ) beside_shift (
      .clk(clk),
      .clear(1'b0),
      .in({slot, in}),
      .out({late_slot, newest})
  );
  golay_pipe #(
      .DEPTH(3)
  ) tags (
      .clk(clk),
      .clear(rst),
      .in(draining),
      .out(reading)
  );
  golay_receiver_line #(
      .WIDTH(LANES * WIDTH / STRANDS),
      .STRANDS(STRANDS),
      .LINKS(LINKS),
      .LINK_DEPTH(LINK_DEPTH),
      .BLOCK_DEPTH(BLOCK_DEPTH)
  ) line (
      .clk(clk),
      .rst(rst),
      .shift(shift),
      .in(newest),
      .out(oldest)
  );

  wire [READ_LANES*WIDTH-1:0] slots[0:3];
  reg  [READ_LANES*WIDTH-1:0] word;
  always @(posedge clk) word <= slots[late_slot];

  genvar n;
  generate
    for (n = 0; n < 4; n = n + 1) begin : place
      assign slots[n] = oldest[n%SLOTS*READ_LANES*WIDTH+:READ_LANES*WIDTH];
    end

    if (READ_LANES == 1) begin : single
      always @(posedge clk) {out_valid, out} <= {reading && !rst, word};
    end else begin : paired
      // A window that starts on an odd sample takes half of one word and half of the next.
      reg [2*WIDTH-1:0] earlier;
      reg odd, was_reading;
      always @(posedge clk) begin
        if (claim) odd <= first[0];
        {was_reading, earlier} <= {reading, word};
        out <= odd ? {word[0+:WIDTH], earlier[WIDTH+:WIDTH]} : earlier;
        out_valid <= reading && was_reading && !rst;
      end
    end
  endgenerate

endmodule

`default_nettype wire
