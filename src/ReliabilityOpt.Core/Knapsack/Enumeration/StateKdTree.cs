using ReliabilityOpt.Core.Search;

namespace ReliabilityOpt.Core.Knapsack;

/// <summary>A k-d tree over a list of states, which finds those that nearly fill a given room.</summary>
internal sealed class StateKdTree
{
    private const int LeafSize = 12;

    /// <summary>Keeps the recursion shallow where states crowd towards a point.</summary>
    private const int MostDepth = 60;

    private readonly double[] multipliers;
    private readonly WorkLimit work;

    /// <summary>The loss and the resources. After them a point has its reduced cost and its state.</summary>
    private readonly int dimensions;

    private readonly int stride;
    private readonly double[] points;
    private readonly int[] pending = new int[MostDepth + 2];
    private (int First, int End, int Right)[] nodes = new (int, int, int)[16];

    /// <summary>For each node, the least of every column of its points, then the most.</summary>
    private double[] boxes;

    private int nodeCount;

    /// <param name="multipliers">By dimension: the multiplier of room left unused.</param>
    public StateKdTree(StateList list, double[] multipliers, WorkLimit work)
    {
        (this.multipliers, this.work) = (multipliers, work);
        (dimensions, stride) = (multipliers.Length, multipliers.Length + 2);
        points = new double[list.Count * stride];
        for (int state = 0, cell = 0; state < list.Count; state++)
        {
            points[cell++] = list.States[state].Loss;
            for (int resource = 0; resource < dimensions - 1; resource++)
            {
                points[cell++] = list.Usage[(state * (dimensions - 1)) + resource].ToDouble();
            }

            points[cell++] = list.States[state].Reduced;
            points[cell++] = state;
        }

        boxes = new double[nodes.Length * 2 * stride];
        var cellBox = new double[2 * stride];
        Enclose(0, list.Count, cellBox, 0);
        Build(0, list.Count, cellBox, 0);
    }

    /// <summary>Adds the states that fit the room, with reduced cost and weighted slack within the distance.</summary>
    public void Find(double[] room, double distance, List<int> found)
    {
        int waiting = 1;
        int visits = 0;
        for (pending[0] = 0; waiting > 0; visits++)
        {
            int node = pending[--waiting];
            if (!IsNear(boxes, 2 * node * stride, ((2 * node) + 1) * stride, room, distance))
            {
                continue;
            }

            var (first, end, right) = nodes[node];
            if (right != 0)
            {
                pending[waiting++] = right;
                pending[waiting++] = node + 1;
                continue;
            }

            visits += (end - first) / 2;
            for (int cell = first * stride; cell < end * stride; cell += stride)
            {
                if (IsNear(points, cell, cell, room, distance))
                {
                    found.Add((int)points[cell + stride - 1]);
                }
            }
        }

        work.Spend(visits);
    }

    private bool IsNear(double[] cells, int least, int most, double[] room, double distance)
    {
        distance -= cells[least + dimensions];
        for (int dimension = room.Length - 1; dimension >= 0 && distance >= 0; dimension--)
        {
            if (cells[least + dimension] > room[dimension])
            {
                return false;
            }

            double slack = room[dimension] - cells[most + dimension];
            distance -= 0.5 * multipliers[dimension] * (slack + Math.Abs(slack));
        }

        return distance >= 0;
    }

    /// <summary>Halves the cell along its widest weighted side until few points are left in it.</summary>
    private void Build(int first, int end, double[] cell, int depth)
    {
        if (nodeCount == nodes.Length)
        {
            Array.Resize(ref nodes, 2 * nodeCount);
            Array.Resize(ref boxes, 2 * boxes.Length);
        }

        int node = nodeCount++;
        int box = 2 * node * stride;
        work.Spend(end - first);
        bool isLeaf = end - first <= LeafSize || depth == MostDepth;
        var (side, cut, middle) = isLeaf ? (0, 0, first) : Split(first, end, cell);
        if (middle == first || middle == end)
        {
            nodes[node] = (first, end, 0);
            Enclose(first, end, boxes, box);
            return;
        }

        double[] upper = [.. cell];
        cell[stride + side] = upper[side] = cut;
        Build(first, middle, cell, depth + 1);
        int right = nodeCount;
        Build(middle, end, upper, depth + 1);
        nodes[node] = (first, end, right);
        var (leftBox, rightBox) = (box + (2 * stride), 2 * right * stride);
        for (int least = 0, most = stride; least <= dimensions; least++, most++)
        {
            boxes[box + least] = Math.Min(boxes[leftBox + least], boxes[rightBox + least]);
            boxes[box + most] = Math.Max(boxes[leftBox + most], boxes[rightBox + most]);
        }
    }

    private (int Side, double Cut, int Middle) Split(int first, int end, double[] cell)
    {
        for (bool isTight = false; ; isTight = true)
        {
            var (side, widest) = (dimensions, cell[stride + dimensions] - cell[dimensions]);
            for (int dimension = 0; dimension < dimensions; dimension++)
            {
                // A side without a multiplier is split only once no other is left.
                double span = cell[stride + dimension] - cell[dimension];
                double width = span > 0 ? Math.Max(multipliers[dimension] * span, double.Epsilon) : 0;
                (side, widest) = width > widest ? (dimension, width) : (side, widest);
            }

            double cut = 0.5 * (cell[side] + cell[stride + side]);
            int middle = Partition(first, end, side, cut);
            if (isTight || (middle > first && middle < end))
            {
                return (side, cut, middle);
            }

            Enclose(first, end, cell, 0);
        }
    }

    private int Partition(int first, int end, int side, double cut)
    {
        for (end--; ; first++, end--)
        {
            for (; first <= end && points[(first * stride) + side] < cut; first++)
            {
            }

            for (; first < end && points[(end * stride) + side] >= cut; end--)
            {
            }

            if (first >= end)
            {
                return first;
            }

            for (int left = first * stride, right = end * stride; left < (first + 1) * stride; left++, right++)
            {
                (points[left], points[right]) = (points[right], points[left]);
            }
        }
    }

    private void Enclose(int first, int end, double[] target, int box)
    {
        for (int column = 0; column <= dimensions; column++)
        {
            var (least, most) = (double.PositiveInfinity, double.NegativeInfinity);
            for (int cell = (first * stride) + column; cell < end * stride; cell += stride)
            {
                (least, most) = (Math.Min(least, points[cell]), Math.Max(most, points[cell]));
            }

            (target[box + column], target[box + stride + column]) = (least, most);
        }
    }
}
