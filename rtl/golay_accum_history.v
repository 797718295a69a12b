// Private to golay_accum.
// The last HISTORY correlator samples, from which LANES in a row can be read at any alignment.
//
// Timing  take_b follows `position` by 3 clocks, `invert` by 3 + STEPS, and `terms` by 5 + STEPS.
//         `terms` is Ra or Rb of samples position, position + 1, ..., inverted bit by bit if asked.
// Reset   Samples before the first read as zero.
// Cost    Two RAMs a lane and part, and a barrel shifter.

`default_nettype none

module golay_accum_history #(
    parameter integer LANES = 1,
    parameter integer PARTS = 2,  // 1 keeps no Q
    parameter integer WIDTH = 20,
    parameter integer HISTORY = 512,
    parameter integer STEPS = 1  // of the barrel shifter: log2(LANES), and at least 1
) (
    input wire clk,
    input wire rst,

    input wire                              write,
    /* verilator lint_off UNUSEDSIGNAL */  // the fields' sign extension, and any unwanted Q
    input wire [LANES*32*((WIDTH+7)/8)-1:0] samples,
    /* verilator lint_on UNUSEDSIGNAL */

    input  wire [  $clog2(HISTORY)-1:0] position,
    input  wire                         take_b,
    input  wire                         invert,
    output wire [LANES*PARTS*WIDTH-1:0] terms
);

  localparam integer LANE_BITS = $clog2(LANES);
  localparam integer ROW_BITS = $clog2(HISTORY) - LANE_BITS;
  localparam integer FIELD = 8 * ((WIDTH + 7) / 8);
  localparam integer LANE_MASK = LANES - 1;
  localparam integer TERM = PARTS * WIDTH;
  // Tools build 64 rows from LUT RAM, behind a multiplexer too slow for the same clock. So the
  // history is then two halves, chosen between a clock later.
  localparam integer HALVES = ROW_BITS == 6 ? 2 : 1;
  localparam integer ADDRESS_BITS = ROW_BITS + 1 - HALVES;

  // The row being filled is written on every clock, and kept by moving on to the next.
  reg [ROW_BITS-1:0] filling, written;
  reg filled;

  always @(posedge clk) begin
    if (write) filling <= filling + 1'b1;
    written <= filling;
    if (written[ROW_BITS-1] && !filling[ROW_BITS-1]) filled <= 1'b1;
    if (rst) {filling, written, filled} <= 0;
  end

  // The half being filled, one-hot. Each bit goes to many RAMs, with no time for a gate on the way.
  wire [HALVES-1:0] in_half;
  generate
    if (HALVES == 1) begin : whole
      assign in_half = 1'b1;
    end else begin : halved
      reg lower;
      always @(posedge clk) begin
        if (write && &filling[ROW_BITS-2:0]) lower <= !lower;
        if (rst) lower <= 1'b1;
      end
      assign in_half = {filling[ROW_BITS-1], lower};
    end
  endgenerate

  // A read takes its samples from one row and the next. A row not yet written is before the first.
  wire [ROW_BITS-1:0] wanted_row = position[LANE_BITS+:ROW_BITS];
  wire [ROW_BITS+LANE_BITS-1:0] offset = position & LANE_MASK[ROW_BITS+LANE_BITS-1:0];
  reg [ROW_BITS-1:0] this_row, next_row;
  reg unwritten, top_row;

  always @(posedge clk) begin
    this_row  <= wanted_row;
    next_row  <= wanted_row + 1'b1;
    unwritten <= !filled && wanted_row >= written;
    top_row   <= &wanted_row;
  end

  // Each lane keeps its own copy of a select: one could not drive every multiplexer at speed.
  genvar k, f, h, s;
  generate
    for (k = 0; k < LANES; k = k + 1) begin : bank
      wire [HALVES*2*TERM-1:0] fetched;
      reg [ROW_BITS-1:0] row;
      reg [TERM-1:0] term;
      reg ahead;  // this lane's sample is in the next row
      wire zero, upper, taking_b, inverting;

      wire [2*TERM-1:0] both = upper ? fetched[(HALVES-1)*2*TERM+:2*TERM] : fetched[0+:2*TERM];

      for (f = 0; f < 2 * PARTS; f = f + 1) begin : field
        reg [WIDTH-1:0] value;
        always @(posedge clk) value <= samples[(4*k+f*2/PARTS)*FIELD+:WIDTH];

        for (h = 0; h < HALVES; h = h + 1) begin : half
          golay_ram #(
              .WIDTH(WIDTH),
              .ADDRESS_WIDTH(ADDRESS_BITS),
              .ZEROING(0)
          ) ram (
              .clk(clk),
              .write(in_half[h]),
              .write_address(filling[ADDRESS_BITS-1:0]),
              .write_data(value),
              .zero(1'b0),
              .read_address(row[ADDRESS_BITS-1:0]),
              .read_data(fetched[(2*PARTS*h+f)*WIDTH+:WIDTH])
          );
        end
      end

      golay_pipe #(
          .WIDTH(2),
          .KEEP (1)
      ) selects (
          .clk(clk),
          .clear(1'b0),
          .in({take_b, invert}),
          .out({taking_b, inverting})
      );
      golay_pipe #(
          .DEPTH(2)
      ) half_tag (
          .clk(clk),
          .clear(1'b0),
          .in(row[ROW_BITS-1]),
          .out(upper)
      );
      golay_pipe #(
          .DEPTH(3)
      ) zero_tag (
          .clk(clk),
          .clear(1'b0),
          .in(unwritten && !(ahead && top_row)),
          .out(zero)
      );

      always @(posedge clk) begin
        ahead <= offset > k;
        row   <= ahead ? next_row : this_row;
        // A mask: a reset would keep the RAM's registers out of the tiles that `term` is in.
        term  <= (taking_b ? both[TERM+:TERM] : both[0+:TERM]) & {TERM{!zero}};
      end
    end

    for (s = 0; s <= STEPS; s = s + 1) begin : rotation
      if (s > 0) begin : timing
        wire wanted;
        golay_pipe #(
            .DEPTH(s + 3)
        ) offset_tag (
            .clk(clk),
            .clear(1'b0),
            .in(offset[s-1]),
            .out(wanted)
        );
      end

      for (k = 0; k < LANES; k = k + 1) begin : lane
        wire [TERM-1:0] out;
        if (s == 0) begin : none
          assign out = bank[k].term;
        end else begin : by_one_bit
          localparam integer OTHER = (k + (1 << (s - 1))) % LANES;
          reg [TERM-1:0] rotated;
          wire turning;
          wire [TERM-1:0] own = rotation[s-1].lane[k].out, other = rotation[s-1].lane[OTHER].out;
          wire [TERM-1:0] chosen = turning ? other : own;
          golay_pipe #(
              .KEEP(1)
          ) select (
              .clk(clk),
              .clear(1'b0),
              .in(rotation[s].timing.wanted),
              .out(turning)
          );
          always @(posedge clk) rotated <= s == STEPS && bank[k].inverting ? ~chosen : chosen;
          assign out = rotated;
        end
      end
    end

    for (k = 0; k < LANES; k = k + 1) begin : exit
      assign terms[k*TERM+:TERM] = rotation[STEPS].lane[k].out;
    end
  endgenerate

endmodule

`default_nettype wire
