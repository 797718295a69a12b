// Private to golay_receiver.
// Takes a carrier offset out of a window of samples, by CORDIC.
//
// Phase    After `load`, sample n is turned back by n * offset / 2^21 turns, and with ROTATED by
//          first + n quarter turns more.
// Gain     1.1642, for which the output is one bit wider. The angle is right within two degrees.
// Flag     `clipped` says that a part has been at either end of its range since `load`.
// Latency  Seven clocks.
// Cost     Ten adders a lane, and no multiplier.

`default_nettype none

module golay_receiver_mixer #(
    parameter integer LANES   = 1,   // 1 or 2
    parameter integer WIDTH   = 12,
    parameter integer ROTATED = 0
) (
    input wire        clk,
    input wire        rst,
    input wire        load,
    input wire [15:0] offset,
    input wire [ 1:0] first,

    input wire                     in_valid,
    input wire [LANES*2*WIDTH-1:0] in,

    output wire                         out_valid,
    output wire [LANES*2*(WIDTH+1)-1:0] out,
    output reg                          clipped
);

  localparam integer STEPS = 5;
  localparam integer GUARD = 2;  // fraction bits, which keep the steps' rounding below the input's
  localparam integer WIDE = WIDTH + 1 + GUARD;
  // The arctangents of 1/2 to 1/32, in 2048ths of a turn.
  localparam [9*STEPS-1:0] ANGLES = {9'd10, 9'd20, 9'd41, 9'd80, 9'd151};

  function is_at_limit(input [WIDTH-1:0] part);
    is_at_limit = part[WIDTH-2:0] == {WIDTH - 1{!part[WIDTH-1]}};
  endfunction

  // verilator lint_off UNUSEDSIGNAL
  wire [STEPS+2:1] tags;
  // verilator lint_on UNUSEDSIGNAL
  golay_pipe #(
      .DEPTH(STEPS + 2),
      .FROM (1)
  ) beat_tags (
      .clk(clk),
      .clear(rst),
      .in(in_valid),
      .out(tags)
  );
  assign out_valid = tags[STEPS+2];

  // The phase is an eighth of a turn ahead, so that its top two bits are the nearest quarter.
  reg [20:0] phase, step;
  reg [LANES-1:0] at_limit;

  always @(posedge clk) begin
    if (in_valid) phase <= phase - (step << (LANES - 1));
    if (tags[1] && at_limit != 0) clipped <= 1'b1;
    if (load) begin
      phase <= {ROTATED != 0 ? -first : 2'd0, 1'b1, 18'd0};
      step <= {{2{offset[15]}} + ROTATED[1:0], {3{offset[15]}}, offset};
      clipped <= 1'b0;
    end
  end

  genvar l, k;
  generate
    for (l = 0; l < LANES; l = l + 1) begin : lane
      wire [WIDTH-1:0] i = in[2*l*WIDTH+:WIDTH], q = in[(2*l+1)*WIDTH+:WIDTH];
      // The low bits of the phase, and the guard bits of the result, are dropped.
      // verilator lint_off UNUSEDSIGNAL
      wire [20:0] own_phase = l == 0 ? phase : phase - step;
      wire [WIDE-1:0] is[0:STEPS], qs[0:STEPS];
      wire [8:0] angles[0:STEPS];
      // verilator lint_on UNUSEDSIGNAL
      reg [WIDE-1:0] wide_i, wide_q, quarter_i, quarter_q;
      reg [8:0] fraction, rest;
      reg [1:0] quarters;

      always @(posedge clk) begin
        at_limit[l] <= is_at_limit(i) || is_at_limit(q);
        wide_i <= {i[WIDTH-1], i, {GUARD{1'b0}}};
        wide_q <= {q[WIDTH-1], q, {GUARD{1'b0}}};
        {quarters, fraction} <= own_phase[20:10];

        quarter_i <= (quarters[0] ? wide_q : wide_i) ^ {WIDE{^quarters}};
        quarter_q <= (quarters[0] ? wide_i : wide_q) ^ {WIDE{quarters[1]}};
        rest <= fraction ^ 9'h100;
      end

      assign {is[0], qs[0], angles[0]} = {quarter_i, quarter_q, rest};
      for (k = 0; k < STEPS; k = k + 1) begin : steps
        golay_receiver_turn #(
            .WIDTH(WIDE),
            .SHIFT(k + 1),
            .ANGLE_WIDTH(9),
            .ANGLE(ANGLES[9*k+:9])
        ) turn (
            .clk(clk),
            .back(angles[k][8]),
            .i(is[k]),
            .q(qs[k]),
            .angle(angles[k]),
            .next_i(is[k+1]),
            .next_q(qs[k+1]),
            .next_angle(angles[k+1])
        );
      end
      assign out[l*2*(WIDTH+1)+:2*(WIDTH+1)] = {qs[STEPS][WIDE-1:GUARD], is[STEPS][WIDE-1:GUARD]};
    end
  endgenerate

endmodule

`default_nettype wire
