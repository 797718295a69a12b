// Private to golay_receiver.
// Sends a result: the header, and then 128 taps, each with I and Q sign-extended to 32 bits.
//
// Timing   The header is on offer from the clock after `done`. There is a beat every second clock
//          at most, so that `m_axis_tready` reaches nothing but `m_axis_tvalid`.

`default_nettype none

module golay_receiver_output #(
    parameter integer LANES = 1,  // 1 or 2
    parameter integer WIDTH = 23
) (
    input wire clk,
    input wire rst,

    input  wire                     done,
    input  wire [             63:0] header,
    input  wire [LANES*2*WIDTH-1:0] taps,
    output wire                     advance,
    output reg                      sent,

    output reg  [63:0] m_axis_tdata,
    output reg         m_axis_tlast,
    output reg         m_axis_tvalid,
    input  wire        m_axis_tready
);

  reg sending;  // from the header until the last tap is on offer
  reg [6:0] number;  // of the tap that is next
  wire last_lane = LANES == 1 || number[0];
  wire [2*WIDTH-1:0] tap = last_lane ? taps[(LANES-1)*2*WIDTH+:2*WIDTH] : taps[0+:2*WIDTH];
  wire load = sending && !m_axis_tvalid;
  assign advance = load && last_lane;

  function [31:0] field(input [WIDTH-1:0] value);
    field = {{33 - WIDTH{value[WIDTH-1]}}, value[WIDTH-2:0]};
  endfunction

  always @(posedge clk) begin
    if (!m_axis_tvalid) begin
      m_axis_tdata <= sending ? {field(tap[WIDTH+:WIDTH]), field(tap[0+:WIDTH])} : header;
      m_axis_tlast <= &number;
    end
    if (load) number <= number + 1'b1;
    sending <= done || (sending && !(load && &number));
    m_axis_tvalid <= m_axis_tvalid ? !m_axis_tready : done || sending;
    sent <= m_axis_tvalid && m_axis_tready && m_axis_tlast;
    if (rst) {sending, number, m_axis_tvalid, sent} <= 0;
  end

endmodule

`default_nettype wire
