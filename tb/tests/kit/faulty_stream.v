// A one-register stream that doubles its words, with a fault to choose.
// The harness must pass it with FAULT = 0 and catch every other value.
module faulty_stream #(
    parameter FAULT = 0
) (
    input  wire        clk,
    input  wire        rst,
    input  wire [31:0] s_axis_tdata,
    input  wire        s_axis_tvalid,
    output wire        s_axis_tready,
    input  wire        s_axis_tlast,
    output reg  [31:0] m_axis_tdata,
    output reg         m_axis_tvalid,
    input  wire        m_axis_tready,
    output reg         m_axis_tlast
);
  wire marked = s_axis_tdata == 5;
  assign s_axis_tready = !m_axis_tvalid || m_axis_tready;

  always @(posedge clk) begin
    if (s_axis_tready) begin
      m_axis_tdata  <= s_axis_tdata << 1;
      m_axis_tvalid <= s_axis_tvalid;
      m_axis_tlast  <= s_axis_tlast;
      if (FAULT == 1 && marked) m_axis_tdata[16] <= 1'b1;
      if (FAULT == 2 && marked) m_axis_tdata[3] <= 1'bx;
      if (FAULT == 3) m_axis_tvalid <= 1'b0;
      if (FAULT == 4) m_axis_tlast <= 1'b0;
      if (FAULT == 5 && m_axis_tvalid && m_axis_tlast) m_axis_tvalid <= 1'b1;
    end else begin
      if (FAULT == 6) m_axis_tdata <= ~m_axis_tdata;
      if (FAULT == 7) m_axis_tvalid <= 1'b0;
    end
    if (rst) m_axis_tvalid <= FAULT == 8;
  end
endmodule
