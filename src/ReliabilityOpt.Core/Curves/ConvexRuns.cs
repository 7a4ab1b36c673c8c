namespace ReliabilityOpt.Core.Curves;

/// <summary>A curve cut into convex runs, with the lower convex hull of each half, quarter and so on of them.</summary>
internal sealed class ConvexRuns
{
    private readonly List<Group> runs = [];
    private Vertex[] vertices;
    private int count;

    public ConvexRuns(Curve curve)
    {
        var pieces = curve.Pieces;
        vertices = new Vertex[(4 * pieces.Length) + 4];
        for (int next = 0; next < pieces.Length;)
        {
            int first = next, start = count;
            do
            {
                Append(new(pieces[next].X0, pieces[next].Y0, pieces[next].Slope, runs.Count));
                next++;
            }
            while (next < pieces.Length && pieces[next].Continues(pieces[next - 1])
                && pieces[next].Slope >= vertices[count - 1].Slope);

            var last = pieces[next - 1];
            Append(new(last.X1, last.Y1, double.PositiveInfinity, runs.Count));
            bool Meets(int i) => i > 0 && i < pieces.Length && pieces[i - 1].X1 == pieces[i].X0;
            runs.Add(new(start, count - 1, 1)
            {
                IsFirstDominated = Meets(first) && pieces[first - 1].Y1 <= pieces[first].Y0,
                IsLastDominated = Meets(next) && pieces[next].Y0 <= last.Y1,
            });
        }

        All = Join(0, runs.Count);
    }

    public Vertex[] Vertices => vertices;

    public Group All { get; }

    public IEnumerable<Vertex> Hull => vertices.Take(All.Last + 1).Skip(All.First);

    public Group Run(int index) => runs[index];

    private Group Join(int from, int to)
    {
        if (to - from == 1)
        {
            return runs[from];
        }

        Group left = Join(from, (from + to) / 2), right = Join((from + to) / 2, to);
        int start = count;
        for (int i = left.First; i <= left.Last; i++)
        {
            Append(vertices[i]);
        }

        for (int i = right.First; i <= right.Last; i++)
        {
            ExtendHull(start, vertices[i]);
        }

        return new(start, count - 1, to - from) { Left = left, Right = right };
    }

    private void ExtendHull(int start, Vertex vertex)
    {
        for (; count > start; count--)
        {
            ref var top = ref vertices[count - 1];
            if (top.X == vertex.X && top.Y <= vertex.Y)
            {
                return;
            }

            double slope = (vertex.Y - top.Y) / (vertex.X - top.X);
            if (top.X < vertex.X && (count - 1 == start || slope > vertices[count - 2].Slope))
            {
                top.Slope = slope;
                break;
            }
        }

        Append(vertex with { Slope = double.PositiveInfinity });
    }

    private void Append(Vertex vertex)
    {
        if (count == vertices.Length)
        {
            Array.Resize(ref vertices, 2 * count);
        }

        vertices[count++] = vertex;
    }

    /// <param name="Slope">Towards the next vertex; infinite at the last.</param>
    public record struct Vertex(double X, double Y, double Slope, int Run);

    /// <summary>One run, or the hull of several neighbours, as a range of <see cref="Vertices"/>.</summary>
    public sealed record Group(int First, int Last, int Runs)
    {
        public Group? Left { get; init; }

        public Group? Right { get; init; }

        /// <summary>The curve bends or jumps down just before this run, so no best split is at its start.</summary>
        public bool IsFirstDominated { get; init; }

        /// <summary>The same just after the run, for its last vertex.</summary>
        public bool IsLastDominated { get; init; }
    }
}
