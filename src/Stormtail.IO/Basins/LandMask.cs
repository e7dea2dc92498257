namespace Stormtail.IO.Basins;

/// <summary>The land of a basin's grid: every cell that is no site.</summary>
internal sealed class LandMask(BasinGrid grid)
{
    // A path is tried at this many places in each row or column that it crosses, so that it cannot slip past the corner of a cell.
    private const int TriesInCell = 4;

    private readonly HashSet<int> sea = [.. grid.Cells];

    /// <summary>The share of the straight way between two sites, in the grid's own rows and columns, that lies over land.</summary>
    public double ShareBetween(int site, int other)
    {
        int columns = grid.Longitudes.Length;
        (int fromRow, int fromColumn) = Math.DivRem(grid.Cells[site], columns);
        (int toRow, int toColumn) = Math.DivRem(grid.Cells[other], columns);

        // On a grid that goes round the world, the way between its two edges is the short one.
        if (Math.Abs(grid.Longitudes[toColumn] - grid.Longitudes[fromColumn]) > 180)
        {
            toColumn += toColumn < fromColumn ? columns : -columns;
        }

        int tries = TriesInCell * Math.Max(1, Math.Max(Math.Abs(toRow - fromRow), Math.Abs(toColumn - fromColumn)));
        bool IsLand(int step)
        {
            double along = (step + 0.5) / tries;
            int row = (int)Math.Round(double.Lerp(fromRow, toRow, along));
            int column = (int)Math.Round(double.Lerp(fromColumn, toColumn, along));
            return !sea.Contains((row * columns) + ((column + columns) % columns));
        }

        return (double)Enumerable.Range(0, tries).Count(IsLand) / tries;
    }
}
