// The repair register for one kind of spare. It deals a strategy's lines, in
// the order in which they were taken, to the healthy spares from spare 0 up.

`default_nettype none

module cresta_spares #(
    parameter SPARES    = 1,
    parameter BITS      = 1,
    parameter COST_BITS = 1,
    parameter [COST_BITS-1:0] COST = 1        // of using one spare
) (
    input  wire                   clk,
    input  wire                   rst_n,
    input  wire                   clear,
    input  wire [SPARES-1:0]      healthy,
    input  wire [SPARES-1:0]      taken,      // the strategy's cells, which fill from bit 0
    input  wire [SPARES*BITS-1:0] lines,
    output wire                   fits,       // every line has found a healthy spare
    output reg  [COST_BITS-1:0]   cost,
    input  wire                   keep,
    output reg  [SPARES-1:0]      enable,
    output reg  [SPARES*BITS-1:0] address     // zero for a spare that is not enabled
);

    reg [SPARES-1:0]      waiting, dealt;
    reg [SPARES*BITS-1:0] waiting_lines, dealt_lines;
    integer               spare;

    always @* begin
        waiting       = taken;
        waiting_lines = lines;
        cost          = {COST_BITS{1'b0}};
        for (spare = 0; spare < SPARES; spare = spare + 1) begin
            dealt[spare] = healthy[spare] && waiting[0];
            dealt_lines[spare*BITS +: BITS] = waiting_lines[BITS-1:0] & {BITS{dealt[spare]}};
            if (taken[spare]) cost = cost + COST;
            if (healthy[spare]) begin
                waiting       = waiting >> 1;
                waiting_lines = waiting_lines >> BITS;
            end
        end
    end

    assign fits = !waiting[0];

    always @(posedge clk or negedge rst_n)
        if (!rst_n) begin
            enable  <= {SPARES{1'b0}};
            address <= {SPARES*BITS{1'b0}};
        end else if (clear) begin
            enable  <= {SPARES{1'b0}};
            address <= {SPARES*BITS{1'b0}};
        end else if (keep) begin
            enable  <= dealt;
            address <= dealt_lines;
        end

endmodule

`default_nettype wire
