// Private to golay_sounder.
// Starts and stops the sounder, and times the measurement of its own bursts.
//
// Start   Releases the cores, loads the correlator, waits for their verdicts on the settings, and
//         runs only if there is no fault.
// Stop    Waits until no burst or result is half sent, then holds the cores in reset.
// Stamp   Samples received before the first beat of a burst was taken, plus `delay`.

`default_nettype none

module golay_sounder_control #(
    parameter integer LANES = 1,
    parameter integer CONFIGURE = 1  // 0 if the correlator takes no configuration
) (
    input wire clk,
    input wire rst,

    input wire start,
    input wire stop,
    input wire fault,
    input wire sending, // a burst or a result is on its way out

    output reg  stopped,
    output wire judging,
    output reg  running,
    output reg  stopping,

    output reg  config_valid,
    input  wire config_ready,

    input  wire        received,     // a beat came in on the clock before
    input  wire        launched,
    input  wire        lost,
    input  wire [23:0] delay,
    output wire [31:0] samples,
    output wire [31:0] dropped,
    output reg         stamp_valid,
    output reg  [31:0] stamp
);

  localparam integer SHIFT = $clog2(LANES);

  reg checking, launch_counted;
  reg [1:0] releasing;
  reg [4:0] waited;
  reg [31-SHIFT:0] beats;
  reg [31:0] drops;

  // The cores' resets lag `stopped` by two clocks, and would swallow an earlier configuration.
  // The correlator is ready again once it has judged that, and never for long before.
  wire loading = CONFIGURE != 0 && !config_ready;
  assign judging = waited[4];

  always @(posedge clk) begin
    waited <= checking && !loading && !judging ? waited + 1'b1 : 5'd0;
    if (config_ready) config_valid <= 1'b0;
    releasing <= {releasing[0], start && stopped};
    if (releasing[1]) config_valid <= CONFIGURE != 0;
    if (stopped) config_valid <= 1'b0;
    if (stop && !stopped) stopping <= 1'b1;
    if (start && stopped) {stopped, checking} <= 2'b01;
    if (judging) {stopped, checking, running} <= {fault, 1'b0, !fault};
    if (running && stopping && !sending) {stopped, running} <= 2'b10;
    if (stopped) stopping <= 1'b0;
    if (rst) begin
      {stopped, checking, running} <= 3'b100;
      releasing <= 2'd0;
      waited <= 5'd0;
    end
  end

  // The counts outlive a stop, so that they can be read after it.
  reg clear;
  always @(posedge clk) begin
    launch_counted <= launched;
    stamp_valid <= launch_counted;
    stamp <= samples + {8'd0, delay};
    clear <= rst || checking;
    if (received) beats <= beats + 1'b1;
    if (lost) drops <= drops + 1'b1;
    if (clear) begin
      beats <= 0;
      drops <= 32'd0;
    end
  end

  assign samples = {beats, {SHIFT{1'b0}}};
  assign dropped = drops;

endmodule

`default_nettype wire
