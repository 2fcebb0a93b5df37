namespace ActorPlatform.Grains.Runtime.Tables;

/// <summary>One sheet of a file that may hold several lists. A text file is one sheet.</summary>
public sealed record Sheet(string Name, IReadOnlyList<Grid> Grids)
{
    public Table Open(IReadOnlyList<TableField> fields) => Table.Open(() => Grids, fields, sheet: null);
}
