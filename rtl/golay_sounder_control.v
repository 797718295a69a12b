// Private to golay_sounder.
// Starts and stops the sounder.
//
//   State     The cores                          Leaves when
//   STOPPED   are held in reset                  `start`, for CHECKING
//   CHECKING  take the settings and judge them   `judging`, for RUNNING, or STOPPED on a `fault`
//   RUNNING   work                               `stop` has come and nothing is `sending`

`default_nettype none

module golay_sounder_control #(
    parameter integer CONFIGURE = 1  // 0 if the correlator takes no configuration
) (
    input wire clk,
    input wire rst,

    input wire start,
    input wire stop,
    input wire fault,
    input wire sending, // a burst or a result is on its way out

    output wire stopped,
    output wire checking,
    output wire running,
    output wire judging,   // the last clock of CHECKING
    output reg  stopping,  // `stop` has come, and STOPPED has not

    output reg  config_valid,
    input  wire config_ready
);

  // One bit a state, so that each output is a register.
  localparam [2:0] STOPPED = 3'b100, CHECKING = 3'b010, RUNNING = 3'b001;
  reg [2:0] state;
  assign {stopped, checking, running} = state;

  wire starting = start && stopped;

  always @(posedge clk) begin
    if (starting) state <= CHECKING;
    if (judging) state <= fault ? STOPPED : RUNNING;
    if (running && stopping && !sending) state <= STOPPED;
    if (rst) state <= STOPPED;
    stopping <= !stopped && (stopping || stop);
  end

  // The cores' resets lag `stopped` by two clocks, and would swallow an earlier configuration.
  wire released;
  golay_pipe #(
      .DEPTH(2)
  ) release_tag (
      .clk(clk),
      .clear(rst),
      .in(starting),
      .out(released)
  );

  // The correlator is ready again once it has judged its configuration, and never for long before.
  // Sixteen clocks in a row of that give every core the time to raise its error.
  wire loading = CONFIGURE != 0 && !config_ready;
  reg [4:0] waited;
  assign judging = waited[4];

  always @(posedge clk) begin
    waited <= checking && !loading && !judging ? waited + 1'b1 : 5'd0;
    if (config_ready) config_valid <= 1'b0;
    if (released) config_valid <= CONFIGURE != 0;
    if (stopped) config_valid <= 1'b0;
    if (rst) waited <= 5'd0;
  end

endmodule

`default_nettype wire
