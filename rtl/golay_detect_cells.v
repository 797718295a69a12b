// Reduces each cell of 32 correlator samples to its strongest sample and its total power.
//
// peak is {level, place in the cell} of Ra, or of Rb with use_b; the earliest wins a tie. rival is
// the highest level of the other output, and power the sum of the antilogarithms of both.
// All three are valid on the clock after `closing`.
//
// Latency  8 + $clog2(IN_WIDTH + 1) + log2(LANES) clocks from a cell's last beat to the outputs.

`default_nettype none

module golay_detect_cells #(
    parameter integer LANES    = 1,
    parameter integer IN_WIDTH = 20
) (
    input wire clk,
    input wire rst,
    input wire use_b,

    /* verilator lint_off UNUSEDSIGNAL */  // the fields' sign extension
    input wire [LANES*32*((IN_WIDTH+7)/8)-1:0] s_axis_tdata,
    /* verilator lint_on UNUSEDSIGNAL */
    input wire                                 s_axis_tvalid,

    output wire                          closing,
    output reg  [$clog2(IN_WIDTH+1)+8:0] peak,
    output reg  [$clog2(IN_WIDTH+1)+3:0] rival,
    output reg  [       2*IN_WIDTH+10:0] power
);

  localparam integer FIELD = 8 * ((IN_WIDTH + 7) / 8);
  localparam integer LEVEL_WIDTH = $clog2(IN_WIDTH + 1) + 4;
  localparam integer PEAK_WIDTH = LEVEL_WIDTH + 5;
  localparam integer POWER_WIDTH = 2 * IN_WIDTH + 11;
  localparam integer SAMPLE_POWER_WIDTH = POWER_WIDTH - 6;
  localparam integer LATENCY = LEVEL_WIDTH + 3 + $clog2(LANES);
  localparam integer LAST_PLACE = 32 - LANES;

  // A tree: node n joins nodes 2n and 2n + 1, and the lanes are nodes LANES and up.
  genvar n;
  generate
    for (n = 1; n < 2 * LANES; n = n + 1) begin : node
      reg [ PEAK_WIDTH-1:0] best;
      reg [LEVEL_WIDTH-1:0] other;
      reg [POWER_WIDTH-1:0] sum;

      if (n >= LANES) begin : lane
        localparam integer LANE = n - LANES;
        wire [LEVEL_WIDTH-1:0] level_a, level_b;
        reg [LEVEL_WIDTH-1:0] held_a, held_b, chosen, unchosen;
        wire [SAMPLE_POWER_WIDTH-1:0] power_a, power_b;

        golay_level #(
            .WIDTH(IN_WIDTH)
        ) a (
            .clk(clk),
            .i(s_axis_tdata[(4*LANE+0)*FIELD+:IN_WIDTH]),
            .q(s_axis_tdata[(4*LANE+1)*FIELD+:IN_WIDTH]),
            .level(level_a)
        );
        golay_level #(
            .WIDTH(IN_WIDTH)
        ) b (
            .clk(clk),
            .i(s_axis_tdata[(4*LANE+2)*FIELD+:IN_WIDTH]),
            .q(s_axis_tdata[(4*LANE+3)*FIELD+:IN_WIDTH]),
            .level(level_b)
        );

        golay_antilog #(
            .LEVEL_WIDTH(LEVEL_WIDTH),
            .WIDTH(SAMPLE_POWER_WIDTH)
        ) back_a (
            .clk  (clk),
            .level(level_a),
            .power(power_a)
        );
        golay_antilog #(
            .LEVEL_WIDTH(LEVEL_WIDTH),
            .WIDTH(SAMPLE_POWER_WIDTH)
        ) back_b (
            .clk  (clk),
            .level(level_b),
            .power(power_b)
        );

        always @(posedge clk) begin
          held_a <= level_a;
          held_b <= level_b;
          chosen <= use_b ? held_b : held_a;
          unchosen <= use_b ? held_a : held_b;
          best <= {chosen, LANE[4:0]};
          other <= unchosen;
          sum <= {6'd0, power_a} + {6'd0, power_b};
        end
      end else begin : branch
        wire [PEAK_WIDTH-1:0] earlier = node[2*n].best, later = node[2*n+1].best;
        always @(posedge clk) begin
          best  <= later[PEAK_WIDTH-1:5] > earlier[PEAK_WIDTH-1:5] ? later : earlier;
          other <= node[2*n].other > node[2*n+1].other ? node[2*n].other : node[2*n+1].other;
          sum   <= node[2*n].sum + node[2*n+1].sum;
        end
      end
    end
  endgenerate

  reg [LATENCY-1:0] in_flight;
  reg [4:0] place;
  reg opening;
  wire valid = in_flight[LATENCY-1];
  wire [PEAK_WIDTH-1:0] best = node[1].best;
  assign closing = valid && place == LAST_PLACE[4:0];

  always @(posedge clk) begin
    in_flight <= {in_flight[LATENCY-2:0], s_axis_tvalid};
    if (valid) begin
      place   <= place + LANES[4:0];
      opening <= closing;
      power   <= (opening ? {POWER_WIDTH{1'b0}} : power) + node[1].sum;
      if (opening || node[1].other > rival) rival <= node[1].other;
      if (opening || best[PEAK_WIDTH-1:5] > peak[PEAK_WIDTH-1:5]) begin
        peak <= {best[PEAK_WIDTH-1:5], best[4:0] | place};
      end
    end
    if (rst) begin
      in_flight <= 0;
      place <= 0;
      opening <= 1'b1;
    end
  end

endmodule

`default_nettype wire
