// Finds the first block of a burst in golay_corr's output, at any gain.
//
// The stream is cut into cells of 32 samples. The strongest sample of Ra (or Rb) is a candidate
// until a stronger one comes. When 2^span_log2 cells have passed without one, it is reported if its
// power is at least `threshold` above the mean power of Ra and Rb in the 2^(span_log2+1) cells
// around it. The pair is complementary, so that mean is the input power times a constant.
// A peak 4.5 dB stronger in the other output during that wait marks it as crosstalk, not reported.
//
// Settings  threshold counts eighths of a doubling in power (0.376 dB); 40 suits most uses.
//           After a report, `holdoff` more cells give no candidate. While enable is low none do.
//           A new span_log2 restarts the mean; one above MAX_SPAN_LOG2 raises error, stops reports.
// Input     Never stalls.
// Output    While found_valid pulses, found_index is the peak's sample from reset, modulo 2^32.
//           The reports do not depend on LANES, or on gaps in the input.
// Latency   24 + log2(LANES) clocks from the last beat of the span, at the default widths.
// Cost      No multiplier: powers are compared as logarithms.

`default_nettype none

module golay_detect #(
    parameter integer LANES         = 1,   // up to 32
    parameter integer IN_WIDTH      = 20,  // golay_corr's OUT_WIDTH
    parameter integer MAX_SPAN_LOG2 = 3    // 1 to 14
) (
    input wire clk,
    input wire rst,

    input wire        enable,
    input wire        use_b,      // the first block is +b or -b
    input wire [ 7:0] threshold,
    input wire [ 3:0] span_log2,
    input wire [23:0] holdoff,

    input wire [LANES*32*((IN_WIDTH+7)/8)-1:0] s_axis_tdata,
    input wire                                 s_axis_tvalid,

    output reg        found_valid,
    output reg [31:0] found_index,
    output reg        error
);

  localparam integer LEVEL_WIDTH = $clog2(IN_WIDTH + 1) + 4;
  localparam integer POWER_WIDTH = 2 * IN_WIDTH + 11;
  localparam integer RING_BITS = MAX_SPAN_LOG2 + 1;
  localparam integer TOTAL_WIDTH = POWER_WIDTH + RING_BITS;
  localparam integer LOG_STAGES = $clog2(TOTAL_WIDTH + 1);
  localparam integer RIVAL_MARGIN = 12;
  localparam integer JUDGING = LOG_STAGES + 4;  // clocks from a cell's peak to its limit

  generate
    if (LANES < 1 || LANES > 32 || (LANES & (LANES - 1)) != 0) begin : bad_lanes
      golay_error_LANES_must_be_a_power_of_two_up_to_32 stop ();
    end
    if (IN_WIDTH < 4 || IN_WIDTH > 62) begin : bad_in_width
      golay_error_IN_WIDTH_must_be_4_to_62 stop ();
    end
    if (MAX_SPAN_LOG2 < 1 || MAX_SPAN_LOG2 > 14) begin : bad_span
      golay_error_MAX_SPAN_LOG2_must_be_1_to_14 stop ();
    end
  endgenerate

  // Settings, in the forms that the loops below need.
  reg [3:0] span_held;
  reg [RING_BITS-1:0] span, last_slot;
  reg signed [11:0] bias;
  reg restart, searching, holds_off;

  always @(posedge clk) begin
    span_held <= span_log2;
    span <= {{MAX_SPAN_LOG2{1'b0}}, 1'b1} << span_log2;
    last_slot <= ~({{MAX_SPAN_LOG2{1'b1}}, 1'b0} << span_log2);
    // The total holds 2^(span_log2 + 7) powers, and each of them is 2^3 too large.
    bias <= {4'd0, threshold} - {4'd0, {1'b0, span_log2} + 5'd10, 3'd0};
    holds_off <= holdoff != 0;
    error <= span_log2 > MAX_SPAN_LOG2[3:0];
    searching <= enable && !error;
    restart <= rst || span_held != span_log2;
  end

  wire closing;
  wire [LEVEL_WIDTH+4:0] peak;
  wire [LEVEL_WIDTH-1:0] rival;
  wire [POWER_WIDTH-1:0] power, oldest;

  golay_detect_cells #(
      .LANES(LANES),
      .IN_WIDTH(IN_WIDTH)
  ) cells (
      .clk(clk),
      .rst(rst),
      .use_b(use_b),
      .s_axis_tdata(s_axis_tdata),
      .s_axis_tvalid(s_axis_tvalid),
      .closing(closing),
      .peak(peak),
      .rival(rival),
      .power(power)
  );

  // The running total of the last 2 * span cells, and from it the level that a peak must reach.
  reg [RING_BITS-1:0] slot;
  reg filled;
  reg [JUDGING:0] closed;
  reg [2:0] counted;
  reg [POWER_WIDTH-1:0] newest;
  reg [POWER_WIDTH:0] change;
  reg [TOTAL_WIDTH-1:0] total;
  wire [LOG_STAGES+2:0] total_level;
  reg signed [11:0] limit;

  golay_ram #(
      .WIDTH(POWER_WIDTH),
      .ADDRESS_WIDTH(RING_BITS)
  ) ring (
      .clk(clk),
      .write(closing),
      .write_address(slot),
      .write_data(power),
      .zero(!filled),
      .read_address(slot),
      .read_data(oldest)
  );

  golay_log #(
      .STAGES  (LOG_STAGES),
      .FRACTION(3)
  ) log (
      .clk(clk),
      .value({{((1 << LOG_STAGES) - TOTAL_WIDTH) {1'b0}}, total}),
      .logarithm(total_level)
  );

  always @(posedge clk) begin
    closed  <= {closed[JUDGING-1:0], closing};
    counted <= {counted[1:0], closing};
    if (closing) begin
      slot <= (slot + 1'b1) & last_slot;
      if (slot == last_slot) filled <= 1'b1;
    end
    newest <= power;
    change <= {1'b0, newest} - {1'b0, oldest};
    if (counted[2]) total <= total + {{MAX_SPAN_LOG2{change[POWER_WIDTH]}}, change};
    limit <= {{(9 - LOG_STAGES) {1'b0}}, total_level} + bias;
    if (restart) begin
      slot <= 0;
      filled <= 1'b0;
      counted <= 0;
      total <= 0;
    end
    if (rst) closed <= 0;
  end

  // The search, one step a cell. A candidate of level zero is no candidate.
  reg [LEVEL_WIDTH-1:0] cell_floor;  // the least level that the cell's rival lets stand
  reg [LEVEL_WIDTH+4:0] cell_peak;
  wire [LEVEL_WIDTH-1:0] level, floor;
  wire [4:0] place;

  always @(posedge clk) begin
    cell_floor <= rival > RIVAL_MARGIN[LEVEL_WIDTH-1:0] ? rival - RIVAL_MARGIN[LEVEL_WIDTH-1:0] : 0;
    cell_peak <= peak;
  end

  golay_delay #(
      .WIDTH(2 * LEVEL_WIDTH + 5),
      .DEPTH(JUDGING - 1)
  ) beside_limit (
      .clk(clk),
      .clear(1'b0),
      .enable(1'b1),
      .in({cell_floor, cell_peak}),
      .out({floor, level, place})
  );

  reg [LEVEL_WIDTH-1:0] candidate;
  reg [4:0] candidate_place;
  reg [RING_BITS-1:0] cells_to_wait;
  reg [23:0] cells_blind;
  reg [26:0] cell_index;
  reg holding, crosstalk;
  wire blind = holding || (found_valid && holds_off);
  wire step = closed[JUDGING];
  wire stronger = level > candidate;
  wire outshone = floor > candidate;
  wire due = cells_to_wait == 1;
  wire passes = $signed({{(12 - LEVEL_WIDTH) {1'b0}}, candidate}) >= limit;
  wire report = step && due && !stronger && !outshone && !crosstalk && passes;

  always @(posedge clk) begin
    found_valid <= report;
    found_index <= {cell_index - {{(27 - RING_BITS) {1'b0}}, span}, candidate_place};
    holding <= blind;
    if (step) begin
      cell_index  <= cell_index + 1'b1;
      cells_blind <= cells_blind - 1'b1;
      if (cells_blind == 1) holding <= 1'b0;
      if (cells_to_wait != 0) cells_to_wait <= cells_to_wait - 1'b1;
      if (due) candidate <= 0;
      if (outshone) crosstalk <= 1'b1;
      if (stronger) begin
        crosstalk <= floor > level;
        candidate <= level;
        candidate_place <= place;
        cells_to_wait <= span;
      end
    end
    if (!blind) cells_blind <= holdoff;
    if (blind || !searching || restart) begin
      candidate <= 0;
      cells_to_wait <= 0;
    end
    if (!searching || restart) holding <= 1'b0;
    if (rst) begin
      found_valid <= 1'b0;
      cell_index  <= 0;
    end
  end

endmodule

`default_nettype wire
