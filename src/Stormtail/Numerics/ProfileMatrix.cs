using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace Stormtail.Numerics;

/// <summary>
/// A symmetric matrix of which each row is stored from its diagonal to its last nonzero, and its Cholesky factor
/// A = U·Uᵀ, which fills no more than that. A band costs what a banded matrix does, and the few long rows of a periodic
/// ring or of a global term cost only themselves, provided that they come first.
/// </summary>
/// <remarks>
/// Four rows make a panel, which is a list of <see cref="Block"/>s from the diagonal on, so that all the arithmetic is on whole
/// vectors. Where the size is no multiple of four, the first panel begins with spare rows.
/// </remarks>
internal sealed class ProfileMatrix
{
    private readonly int spareRows;
    private readonly int[] starts;
    private readonly Block[] blocks;
    private Block[]? inverseDiagonal;

    /// <param name="lastColumns">For each row, the last column that can be nonzero.</param>
    public ProfileMatrix(ReadOnlySpan<int> lastColumns)
    {
        Size = lastColumns.Length;
        int panels = (Size + Block.Size - 1) / Block.Size;
        spareRows = (panels * Block.Size) - Size;
        starts = new int[panels + 1];
        for (int row = 0; row < Size; row++)
        {
            int panel = PanelOf(row), length = PanelOf(Math.Max(row, lastColumns[row])) - panel + 1;
            starts[panel + 1] = Math.Max(starts[panel + 1], checked(starts[panel] + length));
        }

        blocks = new Block[starts[^1]];
    }

    public int Size { get; }

    /// <summary>All that is stored, in an order that is the same for matrices of one profile.</summary>
    public Span<double> Entries => MemoryMarshal.Cast<Block, double>(blocks.AsSpan());

    private int Panels => starts.Length - 1;

    /// <summary>An entry on or above the diagonal, within the profile.</summary>
    public ref double this[int row, int column]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get
        {
            (uint panel, uint place) = Math.DivRem((uint)(row + spareRows), Block.Size);
            Span<double> entries = MemoryMarshal.Cast<Block, double>(blocks.AsSpan(starts[panel], starts[panel + 1] - starts[panel]));
            return ref entries[((column - row + (int)place) * Block.Size) + (int)place];
        }
    }

    public void CopyFrom(ProfileMatrix other) => other.Entries.CopyTo(Entries);

    public void Clear() => Entries.Clear();

    /// <summary>Adds weight·x·xᵀ, within the profile.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void AddOuter(double weight, ReadOnlySpan<double> x)
    {
        for (int panel = 0; panel < Panels; panel++)
        {
            Vector256<double> own = Read(x, panel), weighted = own * weight;
            Diagonal(panel) = Diagonal(panel).PlusOuter(weighted, own).UpperTriangle;
            Span<Block> beyond = Beyond(panel);
            ReadOnlySpan<Vector256<double>> later = Later(x, panel);
            for (int i = 0; i < beyond.Length; i++)
            {
                beyond[i] = beyond[i].PlusOuter(weighted, in later[i]);
            }
        }
    }

    /// <summary>result = A·x, before factoring.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Multiply(ReadOnlySpan<double> x, Span<double> result)
    {
        for (int panel = Panels - 1; panel >= 0; panel--)
        {
            Vector256<double> own = Read(x, panel);
            ref Block triangle = ref Diagonal(panel);
            Vector256<double> within = triangle.Times(own) + triangle.TransposedTimes(own) - (triangle.Diagonal * own);
            Write(result, panel, within + TimesLater(panel, x));
            AddToLater(panel, own, result);
        }
    }

    /// <summary>Replaces the matrix by U. Returns false where it is not positive definite.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Factor()
    {
        Block[] inverses = inverseDiagonal ??= new Block[Panels];
        for (int spare = -spareRows; spare < 0; spare++)
        {
            this[spare, spare] = 1;
        }

        for (int panel = Panels - 1; panel >= 0; panel--)
        {
            Span<Block> beyond = Beyond(panel);
            for (int i = beyond.Length - 1; i >= 0; i--)
            {
                int other = panel + 1 + i;
                Block rest = beyond[i] - Block.SumOfProducts(beyond[(i + 1)..], Beyond(other));
                beyond[i] = default(Block).PlusProduct(rest, inverses[other]);
            }

            ref Block triangle = ref Diagonal(panel);
            triangle = (triangle - Block.SumOfProducts(beyond, beyond)).Cholesky();
            if (!Vector256.GreaterThanAll(triangle.Diagonal, Vector256<double>.Zero))
            {
                return false;
            }

            inverses[panel] = triangle.InverseTriangle();
        }

        return true;
    }

    /// <summary>x ← U⁻¹·x.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void SolveFactor(Span<double> x)
    {
        for (int panel = Panels - 1; panel >= 0; panel--)
        {
            Write(x, panel, inverseDiagonal![panel].Times(Read(x, panel) - TimesLater(panel, x)));
        }
    }

    /// <summary>x ← U⁻ᵀ·x, which turns standard normal values into ones with precision A.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void SolveTransposedFactor(Span<double> x)
    {
        for (int panel = 0; panel < Panels; panel++)
        {
            Vector256<double> solved = inverseDiagonal![panel].TransposedTimes(Read(x, panel));
            Write(x, panel, solved);
            AddToLater(panel, -solved, x);
        }
    }

    /// <summary>x ← Uᵀ·x.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void MultiplyTransposedFactor(Span<double> x)
    {
        for (int panel = Panels - 1; panel >= 0; panel--)
        {
            Vector256<double> own = Read(x, panel);
            Write(x, panel, Diagonal(panel).TransposedTimes(own));
            AddToLater(panel, own, x);
        }
    }

    /// <summary>x ← A⁻¹·x, after factoring.</summary>
    public void Solve(Span<double> x)
    {
        SolveFactor(x);
        SolveTransposedFactor(x);
    }

    /// <summary>ln det A, after factoring.</summary>
    public double LogDeterminant() => 2 * Enumerable.Range(0, Size).Sum(row => Math.Log(this[row, row]));

    private int PanelOf(int row) => (row + spareRows) / Block.Size;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ref Block Diagonal(int panel) => ref blocks[starts[panel]];

    /// <summary>A panel's blocks beyond the diagonal.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Span<Block> Beyond(int panel) => blocks.AsSpan(starts[panel] + 1, starts[panel + 1] - starts[panel] - 1);

    /// <summary>The row that follows a panel.</summary>
    private int EndOf(int panel) => ((panel + 1) * Block.Size) - spareRows;

    /// <summary>The values of x that the blocks beyond a panel's diagonal multiply.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ReadOnlySpan<Vector256<double>> Later(ReadOnlySpan<double> x, int panel) =>
        MemoryMarshal.Cast<double, Vector256<double>>(x[EndOf(panel)..]);

    /// <summary>The blocks beyond a panel's diagonal, times x. The nearest come last, since a solve has only just found their x.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Vector256<double> TimesLater(int panel, ReadOnlySpan<double> x)
    {
        Span<Block> beyond = Beyond(panel);
        ReadOnlySpan<Vector256<double>> later = Later(x, panel)[..beyond.Length];
        Vector256<double> sum = default;
        for (int i = beyond.Length - 1; i >= 0; i--)
        {
            sum += beyond[i].Times(in later[i]);
        }

        return sum;
    }

    /// <summary>Adds the transposes of the blocks beyond a panel's diagonal, times a vector, to x.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void AddToLater(int panel, Vector256<double> vector, Span<double> x)
    {
        Span<Block> beyond = Beyond(panel);
        Span<Vector256<double>> later = MemoryMarshal.Cast<double, Vector256<double>>(x[EndOf(panel)..])[..beyond.Length];
        for (int i = 0; i < beyond.Length; i++)
        {
            later[i] += beyond[i].TransposedTimes(vector);
        }
    }

    /// <summary>The values of x in a panel's rows, with zero for a spare one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Vector256<double> Read(ReadOnlySpan<double> x, int panel)
    {
        int first = EndOf(panel) - Block.Size;
        return first >= 0
            ? Vector256.Create(x[first..])
            : Vector256.Create(0, first + 1 >= 0 ? x[first + 1] : 0, first + 2 >= 0 ? x[first + 2] : 0, x[first + 3]);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Write(Span<double> x, int panel, Vector256<double> values)
    {
        int first = EndOf(panel) - Block.Size;
        if (first >= 0)
        {
            values.CopyTo(x[first..]);
            return;
        }

        for (int place = -first; place < Block.Size; place++)
        {
            x[first + place] = values[place];
        }
    }
}
