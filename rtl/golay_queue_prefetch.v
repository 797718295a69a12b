// Private to golay_gen and golay_psk_gen.
// Holds part of each beat beside a golay_queue of the same LATENCY, which does the handshakes.
// It reads each beat while the one before is on offer, so a deep RAM is not on the way to the port.
//
// Use      Give it that queue's rst, `push`, m_axis_tvalid and m_axis_tready.
// Latency  One clock; one beat a clock.
// Cost     Inferred RAM as deep as the queue's, and three words of registers.

`default_nettype none

module golay_queue_prefetch #(
    parameter integer WIDTH   = 4,
    parameter integer LATENCY = 59
) (
    input wire clk,
    input wire rst,

    input wire             push,
    input wire [WIDTH-1:0] data,

    output wire [WIDTH-1:0] m_axis_tdata,
    input  wire             m_axis_tvalid,
    input  wire             m_axis_tready
);

  localparam integer TOP = $clog2(LATENCY + 5) - 1;  // the address bit that chooses a half

  // A ring in two halves, so that one level of its multiplexer comes after the registers. Every
  // beat is written at `tail`, and `second` is the place after that of the beat on offer.
  reg [WIDTH-1:0] lower[0:(1<<TOP)-1], upper[0:(1<<TOP)-1];
  reg [TOP:0] second, tail;
  reg [WIDTH-1:0] from_lower, from_upper;
  reg in_upper;

  // A beat that finds no other waiting has no time to go through the RAM, and is offered from
  // `direct`. Otherwise it is `fetched`: `second` was not yet at the tail. Only pairs of their bits
  // are compared before the register, since the RAMs draw the addresses far apart. The comparison
  // counts only if a beat `left` at that m_axis_tready.
  localparam integer PAIRS = TOP / 2 + 1;
  reg [WIDTH-1:0] direct;
  reg [PAIRS-1:0] pair_differs;
  reg left;
  // verilator lint_off UNUSEDSIGNAL
  wire [TOP+1:0] difference = {1'b0, second ^ tail};
  // verilator lint_on UNUSEDSIGNAL
  wire fetched = left && |pair_differs;
  assign m_axis_tdata = !fetched ? direct : in_upper ? from_upper : from_lower;

  wire [TOP:0] second_toggles, tail_toggles;
  golay_queue_toggles #(
      .WIDTH(TOP + 1)
  ) second_step (
      .address(second),
      .toggles(second_toggles)
  );
  golay_queue_toggles #(
      .WIDTH(TOP + 1)
  ) tail_step (
      .address(tail),
      .toggles(tail_toggles)
  );

  integer k;
  always @(posedge clk) begin
    // The word at the tail is free, so the write need not wait for `push`.
    if (tail[TOP]) upper[tail[TOP-1:0]] <= data;
    else lower[tail[TOP-1:0]] <= data;
    if (push) tail <= tail ^ tail_toggles;

    if (!m_axis_tvalid || m_axis_tready) direct <= data;
    if (m_axis_tready) begin
      left <= m_axis_tvalid;
      from_lower <= lower[second[TOP-1:0]];
      from_upper <= upper[second[TOP-1:0]];
      in_upper <= second[TOP];
      for (k = 0; k < PAIRS; k = k + 1) pair_differs[k] <= |difference[2*k+:2];
      if (m_axis_tvalid) second <= second ^ second_toggles;
    end

    if (rst) begin
      tail   <= 0;
      second <= 1;
      left   <= 1'b0;
    end
  end

endmodule

`default_nettype wire
