%Q 1
%prefix bake: <http://example.org/bakery/>
%prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#>
%prefix shop: <http://example.org/shop/>
early NODE_URI _ Q <http://example.org/shop/early>
type NODE_URI _ Q <http://www.w3.org/1999/02/22-rdf-syntax-ns#type>
Baker NODE_URI _ Q <http://example.org/bakery/Baker>
early type _ U Baker
label NODE_URI _ Q <http://www.w3.org/2000/01/rdf-schema#label>
early label _ U "The early baker"
late NODE_URI _ Q <http://example.org/shop/late>
late type _ U Baker
late label _ U "The late baker"
rye NODE_URI _ Q <http://example.org/shop/rye>
Flour NODE_URI _ Q <http://example.org/bakery/Flour>
rye type _ U Flour
rye label _ U "Rye flour"
wheat NODE_URI _ Q <http://example.org/shop/wheat>
wheat type _ U Flour
wheat label _ U "Wheat flour"
butter NODE_URI _ Q <http://example.org/shop/butter>
Dairy NODE_URI _ Q <http://example.org/bakery/Dairy>
butter type _ U Dairy
butter label _ U "Butter"
oldFaithful NODE_URI _ Q <http://example.org/shop/oldFaithful>
Starter NODE_URI _ Q <http://example.org/bakery/Starter>
oldFaithful type _ U Starter
oldFaithful label _ U "Old Faithful"
bubbles NODE_URI _ Q <http://example.org/shop/bubbles>
bubbles type _ U Starter
bubbles label _ U "Bubbles"
grownFrom NODE_URI _ Q <http://example.org/bakery/grownFrom>
bubbles grownFrom _ U oldFaithful
ryeLoaf NODE_URI _ Q <http://example.org/shop/ryeLoaf>
Sourdough NODE_URI _ Q <http://example.org/bakery/Sourdough>
ryeLoaf type _ U Sourdough
DairyFree NODE_URI _ Q <http://example.org/bakery/DairyFree>
ryeLoaf type _ U DairyFree
ryeLoaf label _ U "Dark rye loaf"
price NODE_URI _ Q <http://example.org/bakery/price>
ryeLoaf price _ U "5.20"^^<http://www.w3.org/2001/XMLSchema#decimal>
tillCode NODE_URI _ Q <http://example.org/bakery/tillCode>
ryeLoaf tillCode _ U "B01"
ovenHeat NODE_URI _ Q <http://example.org/bakery/ovenHeat>
ryeLoaf ovenHeat _ U "240"^^<http://www.w3.org/2001/XMLSchema#integer>
contains NODE_URI _ Q <http://example.org/bakery/contains>
ryeLoaf contains _ U rye
bakedBy NODE_URI _ Q <http://example.org/bakery/bakedBy>
ryeLoaf bakedBy _ U early
baguette NODE_URI _ Q <http://example.org/shop/baguette>
Bread NODE_URI _ Q <http://example.org/bakery/Bread>
baguette type _ U Bread
baguette type _ U DairyFree
baguette label _ U "Baguette"
baguette price _ U "2.40"^^<http://www.w3.org/2001/XMLSchema#decimal>
baguette tillCode _ U "BO2"
baguette contains _ U wheat
baguette contains _ U butter
baguette bakedBy _ U early
croissant NODE_URI _ Q <http://example.org/shop/croissant>
Pastry NODE_URI _ Q <http://example.org/bakery/Pastry>
croissant type _ U Pastry
croissant label _ U "Croissant"
croissant tillCode _ U "P01"
croissant ovenHeat _ U "200"^^<http://www.w3.org/2001/XMLSchema#integer>
croissant contains _ U wheat
croissant contains _ U butter
croissant bakedBy _ U late
goesWith NODE_URI _ Q <http://example.org/bakery/goesWith>
croissant goesWith _ U baguette
