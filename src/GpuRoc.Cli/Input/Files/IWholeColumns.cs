namespace GpuRoc.Cli.Input;

/// <summary>A table that holds all its rows, so that plain columns need not be read cell by cell.</summary>
internal interface IWholeColumns
{
    /// <summary>A code for each row, the same for the same cell. Null if the column has no such codes.</summary>
    byte[]? Codes(int column);

    bool HasNumbers(int column);

    /// <summary>NaN is missing. The reader may keep the array, and change it.</summary>
    double[] Numbers(int column);

    /// <summary>Makes a row, from 1, the current one.</summary>
    void MoveTo(int row);
}
