// Private to golay_rotate and golay_sounder.
// Registers every signal of a stream, in both directions.
//
// Latency  One clock; one beat a clock.
// Reset    Drops the beats held.
// Cost     Two registers and one multiplexer a bit.

`default_nettype none

module golay_skid #(
    parameter integer WIDTH = 8
) (
    input wire clk,
    input wire rst,

    input  wire [WIDTH-1:0] s_axis_tdata,
    input  wire             s_axis_tvalid,
    output reg              s_axis_tready,

    output reg  [WIDTH-1:0] m_axis_tdata,
    output reg              m_axis_tvalid,
    input  wire             m_axis_tready
);

  // Holds a beat exactly when s_axis_tready is low.
  reg [WIDTH-1:0] spare;
  wire advance = m_axis_tready || !m_axis_tvalid;
  wire pending = s_axis_tvalid || !s_axis_tready;

  always @(posedge clk) begin
    if (s_axis_tready) spare <= s_axis_tdata;
    if (advance) m_axis_tdata <= s_axis_tready ? s_axis_tdata : spare;
    m_axis_tvalid <= pending || !advance;
    s_axis_tready <= advance || !pending;
    if (rst) begin
      m_axis_tvalid <= 1'b0;
      s_axis_tready <= 1'b1;
    end
  end

endmodule

`default_nettype wire
