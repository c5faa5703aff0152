// One step of a repair strategy: the address of one spare row or column.
// An empty cell takes the first fault that it is offered. From then on it
// absorbs the faults on that line, and passes the others to the next cell.

`default_nettype none

module cresta_cell #(
    parameter BITS = 1
) (
    input  wire            clk,
    input  wire            rst_n,
    input  wire            clear,
    input  wire            offered,     // no earlier cell covers this clock's fault
    input  wire [BITS-1:0] fault_line,
    output reg             taken,
    output reg  [BITS-1:0] line,        // undefined until taken
    output wire            missed       // nor does this one
);

    assign missed = offered && taken && line != fault_line;

    always @(posedge clk or negedge rst_n)
        if (!rst_n)       taken <= 1'b0;
        else if (clear)   taken <= 1'b0;
        else if (offered) taken <= 1'b1;

    // No reset: nothing reads the line until it is taken.
    always @(posedge clk)
        if (offered && !taken) line <= fault_line;

endmodule

`default_nettype wire
