// Private to golay_receiver.
// Turns a frame's Ra and Rb into weights and phases. One CORDIC takes Ra, and then Rb.
//
// Output   A weight is the magnitude over 9.7, at most 7. A phase is in 256ths of a turn. `is_b`
//          says that Rb is the larger, and `faint` that even so it is far below the tracker's level.
// Latency  `heard` follows `picked` by nine clocks. The outputs last until the next.

`default_nettype none

module golay_receiver_symbol (
    input wire        clk,
    input wire        rst,
    input wire        picked,
    input wire [35:0] pick,
    input wire [ 7:0] strength, // half of the level; due seven clocks after `picked`

    output wire       heard,
    output reg  [2:0] weight_a,
    output reg  [2:0] weight_b,
    output reg  [7:0] phase_a,
    output reg  [7:0] phase_b,
    output reg        is_b,
    output reg        faint
);

  localparam integer STEPS = 4;
  localparam [8*STEPS-1:0] ANGLES = {8'd5, 8'd10, 8'd19, 8'd32};
  localparam [7:0] LAST_ANGLE = 3;  // a fifth step, of which only the angle is needed
  localparam [8:0] NOISE = 24;  // what noise may take from a magnitude

  wire ready;
  golay_pipe #(
      .DEPTH(STEPS + 5),
      .FROM (STEPS + 4)
  ) tags (
      .clk(clk),
      .clear(rst),
      .in(picked),
      .out({heard, ready})
  );

  reg [17:0] waiting;
  reg [8:0] i, q;
  reg [9:0] right_i, right_q;  // turned into the right half of the plane
  reg was_left;

  always @(posedge clk) begin
    waiting  <= pick[18+:18];
    {q, i}   <= picked ? pick[0+:18] : waiting;
    right_i  <= {i[8], i} ^ {10{i[8]}};
    right_q  <= {q[8], q} ^ {10{i[8]}};
    was_left <= i[8];
  end

  // Each step turns towards the real axis. In the end only the sign of Q is read.
  // verilator lint_off UNUSEDSIGNAL
  wire [9:0] is[0:STEPS], qs[0:STEPS];
  // verilator lint_on UNUSEDSIGNAL
  wire [7:0] angles[0:STEPS];
  assign {is[0], qs[0], angles[0]} = {right_i, right_q, was_left, 7'd0};

  genvar k;
  generate
    for (k = 0; k < STEPS; k = k + 1) begin : step
      golay_receiver_turn #(
          .WIDTH(10),
          .SHIFT(k),
          .ANGLE_WIDTH(8),
          .ANGLE(ANGLES[8*k+:8])
      ) turn (
          .clk(clk),
          .back(!qs[k][9]),
          .i(is[k]),
          .q(qs[k]),
          .angle(angles[k]),
          .next_i(is[k+1]),
          .next_q(qs[k+1]),
          .next_angle(angles[k+1])
      );
    end
  endgenerate

  // Ra passes through the registers of Rb. Each holds what its name says when `ready`.
  reg [8:4] magnitude_a;
  reg [8:0] magnitude_b;
  reg [7:0] angle_a, angle_b;
  reg [8:0] with_noise;
  reg a_faint, b_larger;
  wire [8:0] latest = is[STEPS][8:0];

  function [2:0] weight(input [4:0] sixteenths);
    weight = sixteenths[4:3] != 0 ? 3'd7 : sixteenths[2:0];
  endfunction

  always @(posedge clk) begin
    magnitude_b <= latest;
    magnitude_a <= magnitude_b[8:4];
    angle_b <= angles[STEPS] + (qs[STEPS][9] ? -LAST_ANGLE : LAST_ANGLE);
    angle_a <= angle_b;
    b_larger <= latest > magnitude_b;
    with_noise <= latest + NOISE;
    a_faint <= with_noise < {1'b0, strength};
    if (ready) begin
      {weight_a, phase_a} <= {weight(magnitude_a), angle_a};
      {weight_b, phase_b} <= {weight(magnitude_b[8:4]), angle_b};
      is_b <= b_larger;
      faint <= a_faint && with_noise < {1'b0, strength};
    end
  end

endmodule

`default_nettype wire
