// Private to golay_sounder.
// Turns held chips into what a pulser or a converter takes.
//
// Shape    With a CHIP_SHAPE, each chip must be a unit. Sample k of a chip becomes the real value
//          I * CHIP_SHAPE[4k+:2] + Q * CHIP_SHAPE[4k+2+:2], and its Q becomes zero. A burst is
//          whole chips, so the shape keeps in step by counting beats from reset.
// Level    With MSB_ALIGNED, I and Q are multiplied by `level`, into 16 bits each. The caller keeps
//          LEVEL_BITS so few that nothing wraps.
// Latency  One clock; one beat a clock.

`default_nettype none

module golay_sounder_dac #(
    parameter integer LANES = 1,
    parameter integer WIDTH = 3,
    parameter integer UNITS = 1,  // 1: I and Q are only ever -1, 0 or 1
    parameter integer SAMPLES_PER_CHIP = 2,
    parameter [4*SAMPLES_PER_CHIP-1:0] CHIP_SHAPE = 'h31,
    parameter integer MSB_ALIGNED = 1,
    parameter integer LEVEL_BITS = 15
) (
    input wire clk,
    input wire rst,

    // Each option reads only some of these bits.
    // verilator lint_off UNUSEDSIGNAL
    input wire [14:0] level,

    input wire [LANES*16*((WIDTH+7)/8)-1:0] s_axis_tdata,
    // verilator lint_on UNUSEDSIGNAL
    input wire s_axis_tlast,
    input wire s_axis_tvalid,
    output wire s_axis_tready,

    output reg [LANES*16*(MSB_ALIGNED != 0 ? 2 : (WIDTH+7)/8)-1:0] m_axis_tdata,
    output reg m_axis_tlast,
    output reg m_axis_tvalid,
    input wire m_axis_tready
);

  localparam integer IN_FIELD = 8 * ((WIDTH + 7) / 8);
  localparam integer OUT_FIELD = MSB_ALIGNED != 0 ? 16 : IN_FIELD;

  wire [2*LANES*OUT_FIELD-1:0] samples;
  assign s_axis_tready = m_axis_tready || !m_axis_tvalid;

  always @(posedge clk) begin
    if (s_axis_tready) begin
      m_axis_tdata  <= samples;
      m_axis_tlast  <= s_axis_tlast;
      m_axis_tvalid <= s_axis_tvalid;
    end
    if (rst) m_axis_tvalid <= 1'b0;
  end

  // Of two levels, each -1, 0 or 1. Written with `*`, it would take a DSP block.
  function [1:0] product(input [1:0] x, input [1:0] y);
    product = x[0] && y[0] ? {x[1] != y[1], 1'b1} : 2'd0;
  endfunction

  genvar l, k;
  generate
    if (CHIP_SHAPE != 0) begin : shaped
      // SAMPLES_PER_CHIP beats hold LANES whole chips.
      localparam integer BITS = $clog2(SAMPLES_PER_CHIP);
      localparam integer LAST = SAMPLES_PER_CHIP - 1;
      localparam [4*LANES*SAMPLES_PER_CHIP-1:0] SHAPES = {LANES{CHIP_SHAPE}};
      reg [BITS-1:0] beat;
      wire [4*LANES-1:0] shapes = SHAPES[beat*4*LANES+:4*LANES];

      always @(posedge clk) begin
        if (s_axis_tvalid && s_axis_tready) beat <= beat == LAST[BITS-1:0] ? 0 : beat + 1'b1;
        if (rst) beat <= 0;
      end

      for (k = 0; k < 2 * SAMPLES_PER_CHIP; k = k + 1) begin : levels
        if (CHIP_SHAPE[2*k+:2] == 2'b10) begin : bad_level
          golay_error_CHIP_SHAPE_must_not_hold_a_level_of_minus_2 error ();
        end
      end

      // One of a unit's I and Q is zero, so an OR adds the two products.
      for (l = 0; l < LANES; l = l + 1) begin : lane
        wire [1:0] from_i = product(s_axis_tdata[2*l*IN_FIELD+:2], shapes[4*l+:2]);
        wire [1:0] from_q = product(s_axis_tdata[(2*l+1)*IN_FIELD+:2], shapes[4*l+2+:2]);
        wire [3:0] sample = {2'd0, from_i | from_q};
      end
    end

    for (k = 0; k < 2 * LANES; k = k + 1) begin : part
      localparam integer BITS = UNITS != 0 ? 2 : WIDTH;
      wire [BITS-1:0] value;
      wire [OUT_FIELD-1:0] scaled;
      assign samples[k*OUT_FIELD+:OUT_FIELD] = scaled;

      if (CHIP_SHAPE != 0) begin : from_shape
        assign value = shaped.lane[k/2].sample[2*(k%2)+:2];
      end else begin : from_chip
        assign value = s_axis_tdata[k*IN_FIELD+:BITS];
      end

      if (MSB_ALIGNED == 0) begin : unscaled
        assign scaled = {{OUT_FIELD - BITS + 1{value[BITS-1]}}, value[BITS-2:0]};
      end else if (UNITS != 0) begin : chosen
        reg [15:0] negative;  // synthesis merges these
        always @(posedge clk) negative <= -{1'b0, level};
        assign scaled = !value[0] ? 16'd0 : value[1] ? negative : {1'b0, level};
      end else begin : multiplied
        assign scaled = $signed(value) * $signed({1'b0, level[LEVEL_BITS-1:0]});
      end
    end
  endgenerate

endmodule

`default_nettype wire
